// node npm-recall.js ROUNDS PAUSE_MS
// Recalls scenes a and b in turn on the simulated devices in links.txt, and prints each recall's milliseconds.
const assert = require("node:assert");
const { readFileSync } = require("node:fs");
const { setTimeout: pause } = require("node:timers/promises");
const { promisify } = require("node:util");
const PJLink = require("pjlink");

const TIMEOUT_MS = 30000;
const SCENES = [
  { input: "31", isClosed: true },
  { input: "32", isClosed: false },
];

function createDevice(link) {
  const { hostname, port } = new URL(link);
  assert.equal(hostname, "127.0.0.1", "Only the simulator on loopback is measured.");
  const client = new PJLink({ host: hostname, port: Number(port), timeout: TIMEOUT_MS });
  const methods = ["setInput", "setMute", "getInput", "getMute"];
  return Object.fromEntries(methods.map((name) => [name, promisify(client[name]).bind(client)]));
}

async function recall(device, { input, isClosed }) {
  await device.setInput(input);
  await device.setMute({ video: isClosed, audio: isClosed });
  assert.equal((await device.getInput()).code, input);
  assert.equal((await device.getMute()).video, isClosed);
}

async function main(rounds, pauseMilliseconds) {
  const devices = readFileSync(`${__dirname}/links.txt`, "utf8").trim().split(/\s+/).map(createDevice);
  const samples = [];
  for (let round = 0; round < rounds; round++) {
    await pause(pauseMilliseconds);
    const start = performance.now();
    await Promise.all(devices.map((device) => recall(device, SCENES[round % SCENES.length])));
    samples.push(performance.now() - start);
  }

  process.stdout.write(JSON.stringify(samples), () => process.exit());
}

main(Number(process.argv[2]), Number(process.argv[3]));
