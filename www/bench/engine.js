// Times the page's engine on the column d = 400 in Chromium, for `cargo xtask bench`.
// Arguments: the browser's path, and the address of worker.js on an isolated server.
// Prints the best seconds on one thread and on two, and the median ratio of the two within a round.
import { chromium } from "@playwright/test";

const ROUNDS = 7;

/**
 * Runs in the page: starts an engine, and counts the column twice, the first time to warm it up.
 * @param {{ address: string, threads: number }} options
 * @returns {Promise<number>} The seconds from asking to holding every cell.
 */
async function timeColumn({ address, threads }) {
  const worker = new Worker(address);
  /**
   * @param {object} message
   * @param {string} answer
   */
  const ask = (message, answer) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => {
        if (data[answer]) resolve(data[answer]);
        else if (!data.progress) reject(new Error(JSON.stringify(data)));
      };
      worker.postMessage(message);
    });
  const ready = await ask({ start: { threads } }, "ready");
  if (!ready.pool || ready.threads !== threads) throw new Error("the thread pool did not start");
  const count = { job: 1, requests: [{ Cells: { n: "1..2400", d: "400" } }] };
  await ask({ count }, "done");
  const start = performance.now();
  await ask({ count }, "done");
  const seconds = (performance.now() - start) / 1000;
  worker.terminate();
  return seconds;
}

const [executablePath, address] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
try {
  const page = await browser.newPage();
  // Any document of the site is isolated; this one does no work of its own.
  await page.goto(address);
  const [ones, twos] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ones.push(await page.evaluate(timeColumn, { address, threads: 1 }));
    twos.push(await page.evaluate(timeColumn, { address, threads: 2 }));
  }
  const gains = ones.map((one, round) => one / twos[round]).sort((a, b) => a - b);
  console.log(Math.min(...ones), Math.min(...twos), gains[ROUNDS >> 1]);
} finally {
  await browser.close();
}
