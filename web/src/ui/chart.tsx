// uPlot in the page's colours. What a chart shows is also in a table beside it, for those who cannot see it.
import type { ComponentChildren } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import uPlot from "uplot";
import { axisDay } from "../format";
import { Preferences } from "../preferences";

export type Colour =
  "ink" | "muted" | "line" | "panel" | "series" | "accent" | "accent-soft" | "gain-soft" | "loss-soft";

/** Draws in the chart's own units, with sizes in CSS pixels. */
export class Pen {
  constructor(private readonly plot: uPlot) {}

  private at(x: number, y: number): [number, number] {
    return [this.plot.valToPos(x, "x", true), this.plot.valToPos(y, "y", true)];
  }

  range(scale: "x" | "y"): [number, number] {
    return [this.plot.scales[scale]?.min ?? 0, this.plot.scales[scale]?.max ?? 0];
  }

  private trace(points: [number, number][], colour: Colour, width: number, dash: number[] = []) {
    const { ctx } = this.plot;
    ctx.beginPath();
    for (const point of points) ctx.lineTo(...point);
    ctx.strokeStyle = colourOf(colour);
    ctx.lineWidth = width * uPlot.pxRatio;
    ctx.setLineDash(dash.map((length) => length * uPlot.pxRatio));
  }

  line(from: [number, number], to: [number, number], colour: Colour, dash: number[] = []) {
    const crisp = ([x, y]: [number, number]): [number, number] => [Math.round(x) + 0.5, Math.round(y) + 0.5];
    this.trace([crisp(this.at(...from)), crisp(this.at(...to))], colour, 1, dash);
    this.plot.ctx.stroke();
  }

  /** A dashed line from top to bottom, named on whichever side has room. */
  upright(x: number, label: string) {
    const [low, high] = this.range("y");
    this.line([x, low], [x, high], "muted", [4, 3]);
    const { ctx, bbox } = this.plot;
    const [left] = this.at(x, high);
    const toLeft = left > bbox.left + bbox.width / 2;
    ctx.font = font(11 * uPlot.pxRatio);
    ctx.fillStyle = colourOf("ink");
    ctx.textAlign = toLeft ? "right" : "left";
    ctx.textBaseline = "top";
    ctx.fillText(label, left + (toLeft ? -6 : 6) * uPlot.pxRatio, bbox.top + 3 * uPlot.pxRatio);
  }

  /** A filled triangle that points up at the spot, or a hollow one that points down at it. */
  triangle(x: number, y: number, up: boolean) {
    const [left, top] = this.at(x, y);
    const size = 4.5 * uPlot.pxRatio;
    const base = top + (up ? size : -size) * 1.7;
    this.trace(
      [
        [left, top],
        [left + size, base],
        [left - size, base],
      ],
      "ink",
      1.1,
    );
    const { ctx } = this.plot;
    ctx.closePath();
    ctx.fillStyle = colourOf(up ? "ink" : "panel");
    ctx.fill();
    ctx.stroke();
  }
}

export interface Plot {
  x: number[];
  y: (number | null)[];
  /** Thinner lines beside it. */
  others?: { y: number[]; colour: Colour; dash?: number[] }[];
  /** The x values are days, in seconds. */
  dated?: boolean;
  yText: (value: number) => string;
  /** Values that the axes must reach, beside the line's own. */
  xReach?: number[];
  yReach?: number[];
  /** Shades gains and losses. */
  shaded?: boolean;
  under?: (pen: Pen) => void;
  over?: (pen: Pen) => void;
}

const DAY = 86_400;
const DAY_STEPS = [1, 2, 7, 14, 30, 60, 90, 120, 180, 360].map((days) => days * DAY);

function colourOf(name: Colour): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

function font(size: number): string {
  return `${size}px Inter, system-ui, sans-serif`;
}

function padded(values: number[], share: number, least: number): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const margin = Math.max((high - low) * share, least);
  return [low - margin, high + margin];
}

function gainAndLoss(plot: uPlot): CanvasGradient {
  const { top, height } = plot.bbox;
  const zero = Math.min(1, Math.max(0, (plot.valToPos(0, "y", true) - top) / height || 0));
  const fill = plot.ctx.createLinearGradient(0, top, 0, top + height);
  fill.addColorStop(zero, colourOf("gain-soft"));
  fill.addColorStop(zero, colourOf("loss-soft"));
  return fill;
}

function clipped(draw?: (pen: Pen) => void) {
  return (plot: uPlot) => {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    draw?.(new Pen(plot));
    ctx.restore();
  };
}

function optionsOf(plot: Plot, box: HTMLElement, onPoint: (index: number | null) => void): uPlot.Options {
  const axis = { stroke: colourOf("muted"), font: font(11), ticks: { show: false } };
  const days: uPlot.Axis = {
    incrs: DAY_STEPS,
    values: (_plot, splits, _axis, _space, step) => splits.map((split) => axisDay(split, step >= 28 * DAY)),
  };
  const zeroLine = (pen: Pen) => pen.line([pen.range("x")[0], 0], [pen.range("x")[1], 0], "muted");
  const others = plot.others ?? [];
  const values = [...plot.y, ...others.flatMap(({ y }) => y)].filter((value) => value !== null);
  return {
    width: box.clientWidth,
    height: box.clientHeight,
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: {
      x: {
        time: plot.dated ?? false,
        range: padded([...plot.x, ...(plot.xReach ?? [])], plot.dated ? 0.015 : 0, plot.dated ? DAY / 2 : 0),
      },
      y: { range: padded([...values, ...(plot.yReach ?? []), ...(values.length > 0 ? [] : [0])], 0.1, 1) },
    },
    axes: [
      { ...axis, size: 28, space: plot.dated ? 62 : 48, grid: { show: false }, ...(plot.dated ? days : {}) },
      {
        ...axis,
        size: 58,
        space: 36,
        grid: { show: !plot.under, stroke: colourOf("line"), width: 1 },
        values: (_plot, splits) => splits.map(plot.yText),
      },
    ],
    series: [
      {},
      {
        stroke: colourOf("series"),
        width: 2,
        spanGaps: true,
        points: { show: plot.x.length === 1 },
        ...(plot.shaded ? { fill: gainAndLoss, fillTo: 0 } : {}),
      },
      ...others.map(({ colour, dash }) => ({
        stroke: colourOf(colour),
        width: 1.3,
        dash: dash?.map((length) => length * uPlot.pxRatio),
        points: { show: false },
      })),
    ],
    hooks: {
      drawAxes: [clipped(plot.under), clipped(zeroLine)],
      draw: [clipped(plot.over)],
      setCursor: [({ cursor }) => onPoint(cursor.idx ?? null)],
    },
  };
}

interface Props {
  label: string;
  /** Drawn again whenever this is a new object. */
  plot: Plot;
  /** The figures at one point: that under the pointer or the arrow keys, or else `restsOn`. */
  readout: (index: number) => ComponentChildren;
  restsOn?: number;
  legend?: ComponentChildren;
  tall?: boolean;
}

export function Chart({ label, plot, readout, restsOn = plot.x.length - 1, legend, tall }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>();
  const [point, setPoint] = useState<number | null>(null);
  const { theme } = useContext(Preferences);
  const index = Math.min(point ?? restsOn, plot.x.length - 1);

  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const others = plot.others?.map(({ y }) => y) ?? [];
    const drawn = new uPlot(optionsOf(plot, element, setPoint), [plot.x, plot.y, ...others], element);
    chart.current = drawn;
    const watcher = new ResizeObserver(() =>
      drawn.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    watcher.observe(element);
    return () => {
      watcher.disconnect();
      drawn.destroy();
    };
  }, [plot, theme]);

  const onKey = (event: KeyboardEvent) => {
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: index + 1,
      Home: 0,
      End: plot.x.length - 1,
    };
    const x = plot.x[moves[event.key] ?? -1];
    if (x === undefined) return;
    event.preventDefault();
    chart.current?.setCursor({ left: chart.current.valToPos(x, "x"), top: 1 });
  };

  return (
    <figure class="chart">
      <p class="readout">{readout(index)}</p>
      <div
        ref={box}
        class={`plot ${tall ? "tall" : ""}`}
        role="img"
        aria-label={label}
        tabIndex={0}
        onKeyDown={onKey}
      />
      {legend && <figcaption>{legend}</figcaption>}
    </figure>
  );
}

export function Sparkline({ values }: { values: number[] }) {
  if (values.length < 2) return null;
  const [low, high] = padded(values, 0.08, 0.1);
  const points = values.map((value, i) => `${(i * 72) / (values.length - 1)},${(20 * (high - value)) / (high - low)}`);
  return (
    <svg class="sparkline" viewBox="0 0 72 20" aria-hidden="true">
      <polyline points={points.join(" ")} />
    </svg>
  );
}
