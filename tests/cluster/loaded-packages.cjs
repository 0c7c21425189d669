// Preloaded into a bot, to tell at its exit which of the cluster's packages it came to load.
process.on("exit", () => {
  const paths = Object.keys(require.cache);
  const loaded = ["bullmq", "pg"].filter((name) =>
    paths.some((path) => path.includes(`node_modules/${name}/`)),
  );
  console.log(`Cluster packages: [${loaded}]`);
});
