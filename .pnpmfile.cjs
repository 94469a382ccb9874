// Keeps standard output of `pnpm resolvent` and `pnpm reproduce` for their results, so that it can go to a file or a
// program. pnpm has no setting that silences one script, and to silence all would hide the errors of an install.

const QUIET = ["resolvent", "reproduce"];

function updateConfig(config) {
  const [first, second] = process.argv.slice(2);
  if (!QUIET.includes(first === "run" ? second : first)) return config;
  // In a fresh clone pnpm first runs an install, which inherits this.
  process.env.npm_config_use_stderr = "true";
  return { ...config, reporter: "silent" };
}

module.exports = { hooks: { updateConfig } };
