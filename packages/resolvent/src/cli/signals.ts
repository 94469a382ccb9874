// A signal ends the process at once, with the status 128 plus its number, except while files are being put in place.

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Signals {
  /** Holds signals back from now on, so that synchronous work runs to its end. */
  hold(): void;
  /** Ends the process by a signal that was held back. If there is none, lets them through again and goes on. */
  release(goOn: () => void): void;
}

export function processSignals(): Signals {
  let isHolding = false;
  function stopHolding(): void {
    for (const signal of SIGNALS) process.off(signal, endBy);
  }
  function endBy(signal: NodeJS.Signals): void {
    stopHolding();
    process.kill(process.pid, signal);
  }
  return {
    hold() {
      isHolding = true;
      for (const signal of SIGNALS) process.on(signal, endBy);
    },
    release(goOn) {
      if (!isHolding) return goOn();
      // A listener hears of a signal only when the event loop polls, which it is sure to do between two turns.
      setImmediate(() =>
        setImmediate(() => {
          stopHolding();
          goOn();
        }),
      );
    },
  };
}
