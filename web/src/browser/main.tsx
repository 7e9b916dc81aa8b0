import "uplot/dist/uPlot.min.css";
import "../styles/base.css";
import "../styles/frame.css";
import "../styles/views.css";
import "../styles/tables.css";
import "../styles/desk.css";
import "./browser.css";
import "../styles/narrow.css";
import "../styles/print.css";

import { render } from "preact";
import { storing } from "../preferences";
import { App } from "./app";
import { engine } from "./engine";
import { session } from "./session";

storing.allowed = session.state.kept !== false;
engine.start();
render(<App />, document.getElementById("app") ?? document.body);
void session.resume();
