// Exits 0 if the service in this container is ready. The image has no curl.
const url = `http://127.0.0.1:${process.env.CLINCH_PORT}/health`;

fetch(url).then(
  (response) => {
    console.log(`${url}: ${response.status}`);
    process.exit(response.ok ? 0 : 1);
  },
  (error) => {
    console.log(`${url}: ${error.cause?.code ?? error.message}`);
    process.exit(1);
  },
);
