// Each benchmark runs and prints as it is imported.

await import("./linear-algebra");
await import("./iteration");
await import("./splines");
await import("./low-rank");
await import("./cavity");

export {};
