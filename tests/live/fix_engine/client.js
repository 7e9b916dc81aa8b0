// A jspurefix initiator that keeps its sequence numbers in files, as a real client would.
import "reflect-metadata";
import { EventEmitter, once } from "node:events";
import jspurefix from "jspurefix";

const { AsciiSession, EmptyLogFactory, SessionLauncher } = jspurefix;

class Desk extends AsciiSession {
  news = new EventEmitter();
  unread = [];
  /** Session-level rejects, either way. */
  rejects = [];

  onApplicationMsg(type, view) {
    this.unread.push({ type, ...view.toObject() });
    this.news.emit("message");
  }

  onDecoded(type, text) {
    if (type === "3") this.rejects.push(text);
  }

  onEncoded(type, text) {
    this.onDecoded(type, text);
  }

  onLogon() {
    return true;
  }

  onReady() {
    this.news.emit("ready");
  }

  onStopped() {}

  /** The next application message. */
  async next() {
    while (this.unread.length === 0) await once(this.news, "message");
    return this.unread.shift();
  }

  ask(type, message) {
    this.send(type, message);
    return this.next();
  }
}

class Launcher extends SessionLauncher {
  constructor(description, onDesk) {
    super(description, null, new EmptyLogFactory());
    this.onDesk = onDesk;
  }

  makeFactory() {
    return { makeSession: (config) => this.onDesk(new Desk(config)) };
  }
}

/** Resolves to the session once it is logged on. Its `ended` resolves when the connection has gone. */
export function logOn({ name, token, port, dictionary, directory }) {
  const description = {
    application: { type: "initiator", name, tcp: { host: "127.0.0.1", port }, protocol: "ascii", dictionary },
    BeginString: "FIX.4.4",
    SenderCompId: name,
    TargetCompID: "SHEAF",
    Username: name,
    Password: token,
    EncryptMethod: 0,
    HeartBtInt: 30,
    ResetSeqNumFlag: false,
    store: { type: "file", directory },
  };
  return new Promise((resolve, reject) => {
    const launcher = new Launcher(description, (desk) => {
      desk.news.once("ready", () => resolve(Object.assign(desk, { ended })));
      return desk;
    });
    const ended = launcher.run().then(() => reject(new Error("the logon was refused")), reject);
  });
}
