// `sheaf serve` on loopback ports that the system picks, and its operator.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const program = process.env.SHEAF_PROGRAM ?? fileURLToPath(new URL("../../../build/sheaf", import.meta.url));

export class Venue {
  constructor(ledger) {
    this.ledger = ledger;
  }

  async start() {
    const flags = ["--port", "0", "--fix-port", "0", "--json", "--log", "error"];
    this.process = spawn(program, ["serve", this.ledger, ...flags], { stdio: ["ignore", "pipe", "inherit"] });
    const [line] = await once(createInterface(this.process.stdout), "line");
    const opening = JSON.parse(line);
    this.url = opening.url;
    this.fixPort = opening.fix_port;
    this.token ??= opening.token;
  }

  async kill() {
    if (this.process.kill("SIGKILL")) await once(this.process, "exit");
  }

  async post(path, body) {
    const headers = { Authorization: `Bearer ${this.token}`, "Content-Type": "application/json" };
    const response = await fetch(`${this.url}/v1/${path}`, { method: "POST", headers, body: JSON.stringify(body) });
    const answer = await response.json();
    assert.equal(response.status, 200, JSON.stringify(answer));
    return answer;
  }

  async settle(date, wheat, corn) {
    await this.post("settlements", { date, contract: "ZWN2025", price: wheat });
    await this.post("settlements", { date, contract: "ZCN2025", price: corn });
  }

  /** Opens the account, and gives a token for it. */
  async admit(account, member) {
    await this.post("accounts", { account, member });
    return (await this.post("tokens", { name: account, roles: ["trader"], accounts: [account] })).secret;
  }
}
