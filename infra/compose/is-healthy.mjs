// The health check of a container, whose image has no curl.
const response = await fetch(`http://127.0.0.1:${process.argv[2]}/ready`).catch(() => undefined);
process.exit(response?.ok ? 0 : 1);
