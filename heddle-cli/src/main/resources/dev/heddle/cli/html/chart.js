'use strict';

const MARKS = {
  plain: { fill: '#dbe8f8', edge: '#7d9fcc', ink: '#1c2430', name: 'returned' },
  failed: { fill: '#f1f2f4', edge: '#c3c8d0', ink: '#6b7482', name: 'failed' },
  open: { fill: '#fff', edge: '#8b94a3', ink: '#566173', name: 'timed out', dashed: true },
  assumed: { fill: '#d9f2e1', edge: '#1c7a45', ink: '#14532f', name: 'timed out, relied on', dashed: true },
  conflict: { fill: '#ffd9a0', edge: '#b86e00', ink: '#1c2430', name: 'in conflict', stands: true },
  culprit: { fill: '#b3261e', edge: '#7d1a15', ink: '#fff', name: 'cannot be placed', stands: true },
};
const GUTTER = 110;
const HEADER = 22;
const ROW = 28;
const BAR = 20;
const NARROWEST_SPAN = 4;
// Crashed clients leave many short lanes. Beyond this many, those with nothing in view are hidden.
const MOST_IDLE_LANES = 12;

/** Draws the part of a timeline that is in view. Nothing is kept in the DOM for a call. */
class Chart {
  constructor(canvas, scroller, spacer, timeline) {
    Object.assign(this, { canvas, scroller, spacer, events: timeline.events });
    this.lanes = timeline.lanes.map(Chart.prepareLane);
    let last = 0;
    for (const lane of this.lanes) last = Math.max(last, lane.reach.at(-1) ?? 0);
    for (const [time] of [...timeline.events, ...timeline.schedule]) last = Math.max(last, time);
    this.length = last + 1;
    this.from = 0;
    this.span = this.length;
    this.step = null;
    this.rows = [];
  }

  static prepareLane({ name, calls }) {
    const bars = calls
      .map(([start, end, text, detail, mark, point]) => ({ start, end, text, detail, mark, point }))
      .sort((left, right) => left.start - right.start);
    // How far the bars up to each one reach, which ascends even where they overlap.
    let furthest = 0;
    const reach = bars.map(bar => (furthest = Math.max(furthest, bar.end, bar.point)));
    return { name, bars, reach };
  }

  static firstReaching(lane, time) {
    let low = 0;
    for (let high = lane.bars.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (lane.reach[middle] + 1 <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  get plotWidth() {
    return Math.max(this.scroller.clientWidth - GUTTER - 8, 1);
  }

  xOf(time) {
    return GUTTER + ((time - this.from) * this.plotWidth) / this.span;
  }

  timeAt(x) {
    return this.from + ((x - GUTTER) * this.span) / this.plotWidth;
  }

  setView(from, span) {
    this.span = Math.min(Math.max(span, NARROWEST_SPAN), this.length);
    this.from = Math.min(Math.max(from, 0), this.length - this.span);
    this.rows = this.lanes.filter(lane => {
      const bar = lane.bars[Chart.firstReaching(lane, this.from)];
      const busy = bar !== undefined && bar.start < this.from + this.span;
      return busy || this.lanes.length <= MOST_IDLE_LANES || lane === this.step?.lane;
    });
    const full = HEADER + this.rows.length * ROW + 4;
    this.height = Math.min(full, Math.floor(window.innerHeight * 0.6));
    this.scroller.style.height = this.canvas.style.height = `${this.height}px`;
    this.spacer.style.height = `${full - this.height}px`;
  }

  reveal(lane) {
    const top = this.rows.indexOf(lane) * ROW;
    const offset = top - this.scroller.scrollTop;
    if (offset < 0 || offset > this.height - HEADER - ROW) {
      this.scroller.scrollTop = top - (this.height - HEADER) / 2;
    }
  }

  /** Returns what lies at a place on the canvas, in words. */
  describe(x, y) {
    const time = this.timeAt(x);
    if (y < HEADER) {
      const near = this.events.filter(([at]) => Math.abs(this.xOf(at + 0.5) - x) < 8);
      return near.slice(0, 5).map(([, text]) => text).join('; ');
    }
    const lane = this.rows[Math.floor((y - HEADER + this.scroller.scrollTop) / ROW)];
    const bars = lane?.bars ?? [];
    for (let i = lane ? Chart.firstReaching(lane, time) : 0; bars[i]?.start <= time; i++) {
      if (time < bars[i].end + 1) return `${lane.name}: ${bars[i].text}  ${bars[i].detail}`;
    }
    return '';
  }

  draw() {
    const scale = window.devicePixelRatio || 1;
    const width = this.scroller.clientWidth;
    this.canvas.width = width * scale;
    this.canvas.height = this.height * scale;
    const pen = this.canvas.getContext('2d');
    pen.scale(scale, scale);
    pen.font = '12px system-ui, sans-serif';
    pen.textBaseline = 'middle';
    const first = Math.floor(this.scroller.scrollTop / ROW);
    this.rows.slice(first, first + Math.ceil(this.height / ROW) + 1).forEach((lane, i) => {
      this.drawLane(pen, lane, HEADER + (first + i) * ROW - this.scroller.scrollTop, width);
    });
    pen.fillStyle = '#f4f6f9';
    pen.fillRect(0, 0, width, HEADER);
    this.drawEvents(pen, width);
  }

  drawLane(pen, lane, top, width) {
    const y = top + (ROW - BAR) / 2;
    const standing = [];
    let painted = -Infinity;
    for (let i = Chart.firstReaching(lane, this.from); i < lane.bars.length; i++) {
      const bar = lane.bars[i];
      if (bar.start >= this.from + this.span) break;
      // Zoomed out, thousands of calls share a pixel, and one of them is enough.
      if (MARKS[bar.mark].stands || bar.point > bar.end) {
        standing.push(bar);
      } else if (this.xOf(bar.end + 1) > painted + 1) {
        painted = this.drawBar(pen, bar, y, width);
      }
    }
    standing.forEach(bar => this.drawBar(pen, bar, y, width));
    if (this.step) this.drawStep(pen, lane, top);
    pen.fillStyle = '#fff';
    pen.fillRect(0, top, GUTTER - 1, ROW);
    pen.fillStyle = '#1c2430';
    Chart.label(pen, lane.name, 6, top + ROW / 2, GUTTER - 12);
  }

  drawBar(pen, bar, y, width) {
    const mark = MARKS[bar.mark];
    const left = Math.max(this.xOf(bar.start + 0.1), GUTTER - 2);
    const right = Math.min(this.xOf(bar.end + 0.9), width + 2);
    const length = Math.max(right - left, mark.stands ? 4 : 1);
    pen.fillStyle = length < 5 ? mark.edge : mark.fill;
    pen.fillRect(left, y, length, BAR);
    pen.strokeStyle = mark.edge;
    pen.setLineDash(mark.dashed ? [4, 3] : []);
    if (length >= 5) pen.strokeRect(left, y, length, BAR);
    pen.fillStyle = mark.ink;
    if (length >= 24) Chart.label(pen, bar.text, left + 4, y + BAR / 2, length - 8);
    if (bar.point >= 0 && this.xOf(Math.max(bar.end, bar.point) + 1) - left >= 5) {
      const x = this.xOf(bar.point + 0.5);
      pen.fillStyle = '#1c7a45';
      if (bar.point > bar.end) pen.fillRect(right, y + BAR, x - right, 1);
      pen.beginPath();
      pen.arc(x, y + BAR, 3.5, 0, 2 * Math.PI);
      pen.fill();
    }
    return right;
  }

  drawStep(pen, lane, top) {
    const x = this.xOf(this.step.time + 0.5);
    pen.fillStyle = '#5b3cc4';
    pen.fillRect(x - 0.5, top, 1, ROW);
    if (lane === this.step.lane) {
      pen.beginPath();
      pen.arc(x, top + ROW - 5, 5, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  drawEvents(pen, width) {
    const xs = this.events.map(([time]) => this.xOf(time + 0.5));
    pen.fillStyle = '#a02b93';
    xs.forEach((x, i) => {
      if (x < GUTTER || x > width || Math.floor(x) === Math.floor(xs[i + 1])) return;
      pen.fillRect(x - 0.5, 0, 1, this.height);
      const room = Math.min(xs[i + 1] ?? width, width) - x - 8;
      if (room >= 24) Chart.label(pen, this.events[i][1], x + 4, HEADER / 2, room);
    });
  }

  static label(pen, text, x, y, room) {
    const needed = pen.measureText(text).width;
    const kept = Math.max(Math.floor((text.length * room) / needed) - 2, 1);
    pen.fillText(needed <= room ? text : `${text.slice(0, kept)}\u2026`, x, y, room);
  }
}

