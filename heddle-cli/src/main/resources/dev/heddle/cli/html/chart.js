const MARKS = {
  plain: { fill: '#dbe8f8', edge: '#7d9fcc', ink: '#1c2430', name: 'returned' },
  failed: { fill: '#f1f2f4', edge: '#c3c8d0', ink: '#6b7482', name: 'failed' },
  open: { fill: '#fff', edge: '#8b94a3', ink: '#566173', name: 'timed out, still open', dashed: true },
  assumed: { fill: '#d9f2e1', edge: '#1c7a45', ink: '#14532f', name: 'timed out, relied on', dashed: true },
  conflict: { fill: '#ffd9a0', edge: '#b86e00', ink: '#1c2430', name: 'in conflict', stands: true },
  culprit: { fill: '#b3261e', edge: '#7d1a15', ink: '#fff', name: 'cannot be placed', stands: true },
};
const FONT = '12px ui-monospace, monospace';
const HEADER = 22;
const ROW = 28;
const BAR = 20;
// What a bar needs beside its label: the padding inside it, and the gap to the next.
const BAR_MARGIN = 14;
const LONGEST_LABEL = 60;
const NARROWEST_SPAN = 100;
// Crashed clients leave many short lanes. Beyond this many, those with nothing in view are hidden.
const MOST_IDLE_LANES = 12;

/** Draws the part of a timeline that is in view. Nothing is kept in the DOM for a call. */
class Chart {
  /** Shows the calls on one key, or all of them if `key` is negative. */
  constructor(canvas, scroller, spacer, timeline, key) {
    Object.assign(this, { canvas, scroller, spacer, events: timeline.events });
    const pen = canvas.getContext('2d');
    pen.font = FONT;
    this.letter = pen.measureText('0').width;
    this.lanes = timeline.lanes.map(lane => Chart.prepareLane(lane, key));
    this.shown = this.lanes.filter(lane => key < 0 || lane.bars.length > 0);
    this.steps = timeline.schedule
      .map(([time, lane, text, location, state, onKey, legal]) =>
        ({ time, lane: this.lanes[lane], text, location, state, key: onKey, legal }))
      .filter(step => key < 0 || step.key === key);
    // On a narrow screen the plot needs the room more than the word does.
    const narrow = scroller.clientWidth < 600;
    for (const lane of this.lanes) lane.caption = narrow ? lane.name.replace(/^process /, '') : lane.name;
    const longestName = this.shown.reduce((most, lane) => Math.max(most, this.widthOf(lane.caption)), 0);
    this.gutter = Math.ceil(Math.min(longestName + 14, scroller.clientWidth / 4));
    const bars = this.shown.flatMap(lane => lane.bars);
    for (const bar of bars) {
      const most = MARKS[bar.mark].stands ? Infinity : LONGEST_LABEL * this.letter;
      bar.room = Math.min(Math.min(this.widthOf(bar.text), most) + BAR_MARGIN, this.plotWidth);
    }
    const times = [...this.events.map(([time]) => time), ...this.steps.map(step => step.time)];
    let last = times.reduce((most, time) => Math.max(most, time), 0);
    for (const lane of this.shown) last = Math.max(last, lane.reach.at(-1) ?? 0);
    this.scale = new Scale(last + 1, bars, times);
    // The view, in the scale's pixels.
    this.from = 0;
    this.span = this.scale.width;
    this.step = null;
    this.rows = [];
  }

  static prepareLane({ name, calls }, key) {
    const bars = calls
      .map(([start, end, text, detail, mark, point, onKey, open]) =>
        ({ start, end, text, detail, mark, point, key: onKey, open }))
      .filter(bar => key < 0 || bar.key === key)
      .sort((left, right) => left.start - right.start);
    // How far the bars up to each one reach, which ascends even where they overlap.
    let furthest = 0;
    const reach = bars.map(bar => (furthest = Math.max(furthest, bar.end, bar.point)));
    return { name, bars, reach, firstOpen: bars.find(bar => bar.open) };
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
    return Math.max(this.scroller.clientWidth - this.gutter - 8, 1);
  }

  // Counting is far faster than measuring, but only Latin letters are sure to have the one width.
  widthOf(text) {
    return /^[ -~]*$/.test(text) ? text.length * this.letter : this.canvas.getContext('2d').measureText(text).width;
  }

  xOf(time) {
    return this.gutter + ((this.scale.offsetOf(time) - this.from) * this.plotWidth) / this.span;
  }

  offsetAt(x) {
    return this.from + ((x - this.gutter) * this.span) / this.plotWidth;
  }

  setView(from, span) {
    this.span = Math.min(Math.max(span, NARROWEST_SPAN), this.scale.width);
    this.from = Math.min(Math.max(from, 0), this.scale.width - this.span);
    this.firstTime = this.scale.timeAt(this.from);
    this.lastTime = this.scale.timeAt(this.from + this.span);
    const isOpen = lane => lane.firstOpen?.start < this.lastTime;
    const fewOpen = this.shown.filter(isOpen).length <= MOST_IDLE_LANES;
    this.rows = this.shown.filter(lane => {
      const busy = lane.bars[Chart.firstReaching(lane, this.firstTime)]?.start < this.lastTime;
      const kept = this.shown.length <= MOST_IDLE_LANES || (fewOpen && isOpen(lane));
      return busy || kept || lane === this.step?.lane;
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

  /** Returns the lane and the call at a place on the canvas. Either may be undefined. */
  callAt(x, y) {
    const time = this.scale.timeAt(this.offsetAt(x));
    const lane = this.rows[Math.floor((y - HEADER + this.scroller.scrollTop) / ROW)];
    if (y < HEADER || !lane) return {};
    for (let i = Chart.firstReaching(lane, time); lane.bars[i]?.start <= time; i++) {
      if (time < lane.bars[i].end + 1) return { lane, bar: lane.bars[i] };
    }
    return { lane, bar: lane.firstOpen?.start <= time ? lane.firstOpen : undefined };
  }

  /** Returns what lies at a place on the canvas, in words. */
  describe(x, y) {
    if (y < HEADER) {
      const near = this.events.filter(([at]) => Math.abs(this.xOf(at + 0.5) - x) < 8);
      return near.slice(0, 5).map(([, text]) => text).join('; ');
    }
    const { lane, bar } = this.callAt(x, y);
    return bar ? `${lane.name}: ${bar.text}  ${bar.detail}` : '';
  }

  draw() {
    const scale = window.devicePixelRatio || 1;
    const width = this.scroller.clientWidth;
    this.drawnWidth = this.plotWidth;
    this.canvas.width = width * scale;
    this.canvas.height = this.height * scale;
    const pen = this.canvas.getContext('2d');
    pen.scale(scale, scale);
    pen.font = FONT;
    pen.textBaseline = 'middle';
    this.drawEvents(pen, width);
    const first = Math.floor(this.scroller.scrollTop / ROW);
    this.rows.slice(first, first + Math.ceil(this.height / ROW) + 1).forEach((lane, i) => {
      this.drawLane(pen, lane, HEADER + (first + i) * ROW - this.scroller.scrollTop, width);
    });
    pen.fillStyle = '#f4f6f9';
    pen.fillRect(0, 0, width, HEADER);
    this.drawEvents(pen, width, HEADER);
  }

  drawLane(pen, lane, top, width) {
    const y = top + (ROW - BAR) / 2;
    const first = Chart.firstReaching(lane, this.firstTime);
    if (lane.firstOpen) this.drawTail(pen, lane.firstOpen, y, width, first === lane.bars.length);
    const standing = [];
    let painted = -Infinity;
    for (let i = first; lane.bars[i]?.start < this.lastTime; i++) {
      const bar = lane.bars[i];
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
    pen.fillRect(0, top, this.gutter - 1, ROW);
    pen.fillStyle = '#1c2430';
    this.label(pen, lane.caption, 6, top + ROW / 2, this.gutter - 12);
  }

  /** Draws that a call that timed out can still take effect, as an arrow that runs off the chart. */
  drawTail(pen, bar, y, width, isAlone) {
    let left = Math.max(this.xOf(bar.end + 1) - 2, this.gutter);
    if (left > width) return;
    pen.strokeStyle = pen.fillStyle = MARKS[bar.mark].edge;
    if (isAlone && this.span <= 2 * this.plotWidth) {
      const room = Math.min(this.widthOf(bar.text), this.plotWidth - 30);
      pen.fillStyle = MARKS.open.ink;
      this.label(pen, bar.text, left + 4, y + BAR / 2, room);
      left += room + 10;
    }
    pen.setLineDash([4, 3]);
    pen.beginPath();
    pen.moveTo(left, y + BAR / 2);
    pen.lineTo(width - 6, y + BAR / 2);
    pen.stroke();
    pen.beginPath();
    pen.moveTo(width - 1, y + BAR / 2);
    pen.lineTo(width - 8, y + BAR / 2 - 4);
    pen.lineTo(width - 8, y + BAR / 2 + 4);
    pen.fill();
  }

  drawBar(pen, bar, y, width) {
    const mark = MARKS[bar.mark];
    const gap = Math.min((2 * this.plotWidth) / this.span, 2);
    const left = Math.max(this.xOf(bar.start) + gap, this.gutter - 2);
    const right = Math.min(this.xOf(bar.end + 1) - gap, width + 2);
    const length = Math.max(right - left, mark.stands ? 4 : 1);
    pen.fillStyle = length < 5 ? mark.edge : mark.fill;
    pen.fillRect(left, y, length, BAR);
    pen.strokeStyle = mark.edge;
    pen.setLineDash(mark.dashed || bar.open ? [4, 3] : []);
    if (length >= 5) {
      pen.beginPath();
      pen.moveTo(right, y);
      pen.lineTo(left, y);
      pen.lineTo(left, y + BAR);
      pen.lineTo(right, y + BAR);
      if (!bar.open) pen.closePath();
      pen.stroke();
    }
    pen.fillStyle = mark.ink;
    const needed = Math.min(this.widthOf(bar.text), bar.room - BAR_MARGIN) + 8;
    if (length >= needed || this.span > this.plotWidth + 1) {
      if (length >= 40) this.label(pen, bar.text, left + 4, y + BAR / 2, length - 8);
    } else {
      // The bar has room, but runs off the chart, and its label goes with it.
      this.label(pen, bar.text, left < this.gutter ? right - needed + 4 : left + 4, y + BAR / 2, needed - 8);
    }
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
    // Between the bars, so that it strikes out no label.
    pen.fillRect(x - 1, top, 2, (ROW - BAR) / 2);
    pen.fillRect(x - 1, top + (ROW + BAR) / 2, 2, (ROW - BAR) / 2);
    if (lane === this.step.lane) {
      pen.beginPath();
      pen.arc(x, top + ROW - 4, 4, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  // Once to the full height, behind the calls, and once over the header.
  drawEvents(pen, width, height = this.height) {
    const xs = this.events.map(([time]) => this.xOf(time + 0.5));
    pen.fillStyle = '#a02b93';
    xs.forEach((x, i) => {
      if (x < this.gutter || x > width || Math.floor(x) === Math.floor(xs[i + 1])) return;
      pen.fillRect(x - 0.5, 0, 1, height);
      const room = Math.min(xs[i + 1] ?? width, width) - x - 8;
      if (room >= 60) this.label(pen, this.events[i][1], x + 4, HEADER / 2, room);
    });
  }

  /** Writes text, without its middle if it must, as a call's result is at its end. */
  label(pen, text, x, y, room) {
    const needed = this.widthOf(text);
    if (needed <= room + 0.5) return pen.fillText(text, x, y);
    const letters = [...text];
    const kept = Math.max(Math.floor((letters.length * room) / needed) - 1, 2);
    const [head, tail] = [letters.slice(0, kept - (kept >> 1)), letters.slice(-(kept >> 1))];
    pen.fillText(`${head.join('')}\u2026${tail.join('')}`, x, y, room);
  }
}

