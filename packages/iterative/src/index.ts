export { type CraigOptions, type CraigResult, craig, craigIteration } from "./craig";
