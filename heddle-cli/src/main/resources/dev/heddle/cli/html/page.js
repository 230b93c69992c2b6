// Users' text reaches the page only through textContent and the canvas, never as markup.
const STEPS_SHOWN = 13;
const ZOOM = 1.6;
const HINT = 'Point at a call for its details. Drag to pan; hold Ctrl and scroll, or pinch, to zoom.';

const byId = id => document.getElementById(id);
const count = number => number.toLocaleString('en');
const { timelines } = JSON.parse(byId('data').textContent);
let timeline;
let chart;
let conflict;
let conflictIndex;
let stepIndex = 0;

function element(tag, text, parent) {
  const made = document.createElement(tag);
  made.textContent = text;
  return parent.appendChild(made);
}

function view(from, span, lane) {
  chart.setView(from, span);
  if (lane) chart.reveal(lane);
  chart.draw();
  const [first, last] = [Math.floor(chart.firstTime) + 1, Math.ceil(chart.lastTime)];
  byId('range').textContent = `${count(first)} to ${count(last)} of ${count(chart.scale.length)}`;
}

function zoom(factor, offset = chart.from + chart.span / 2) {
  const span = Math.max(chart.span / factor, NARROWEST_SPAN);
  view(offset - ((offset - chart.from) * span) / chart.span, span);
}

/** Shows the conflict with its labels whole. If it is too wide, each call shows its next part. */
function showConflict() {
  if (conflict.length === 0) return;
  const width = chart.plotWidth;
  const leftOf = ({ bar }) => chart.scale.offsetOf(bar.start);
  const rightOf = ({ bar }) => chart.scale.offsetOf(bar.end + 1);
  const focus = conflict[conflictIndex];
  let right = rightOf(focus);
  let left = Math.max(leftOf(focus), right - width);
  for (conflictIndex++; conflictIndex < conflict.length; conflictIndex++) {
    const next = conflict[conflictIndex];
    const [wideLeft, wideRight] = [Math.min(left, leftOf(next)), Math.max(right, rightOf(next))];
    if (wideRight - wideLeft > width) break;
    [left, right] = [wideLeft, wideRight];
  }
  conflictIndex %= conflict.length;
  byId('to-conflict').textContent = conflictIndex === 0 ? 'Show conflict' : 'More of the conflict';
  view(left - (width - (right - left)) * 0.7, width, focus.lane);
}

function goToStep(index) {
  const { steps } = chart;
  if (steps.length === 0) return;
  stepIndex = Math.min(Math.max(index, 0), steps.length - 1);
  chart.step = steps[stepIndex];
  const offset = chart.scale.offsetOf(chart.step.time + 0.5);
  const inView = offset >= chart.from && offset <= chart.from + chart.span * 0.9;
  view(inView ? chart.from : offset - chart.span / 3, chart.span, chart.step.lane);
  byId('slider').value = stepIndex;
  byId('position').textContent = `Step ${count(stepIndex + 1)} of ${count(steps.length)}`;
  byId('previous').disabled = stepIndex === 0;
  byId('next').disabled = stepIndex === steps.length - 1;
  byId('steps').replaceChildren();
  const first = Math.max(Math.min(stepIndex - (STEPS_SHOWN >> 1), steps.length - STEPS_SHOWN), 0);
  steps.slice(first, first + STEPS_SHOWN).forEach(({ lane, text, location, state, legal }, i) => {
    const row = element('tr', '', byId('steps'));
    row.classList.toggle('current', first + i === stepIndex);
    row.classList.toggle('illegal', !legal);
    row.onclick = () => goToStep(first + i);
    const states = state === '' ? [] : [legal ? state : `cannot be placed; the state is ${state}`];
    for (const cell of [count(first + i + 1), lane.caption, text, ...states, location]) {
      element('td', cell, row);
    }
  });
}

function goToCall({ lane, bar }) {
  const index = chart.steps.findIndex(step => step.lane === lane && step.time === bar?.point && step.text === bar.text);
  if (index >= 0) goToStep(index);
}

function showLegend(marks, hasPoints) {
  byId('legend').replaceChildren();
  for (const [name, mark] of Object.entries(MARKS).filter(([key]) => marks.has(key))) {
    const style = element('span', mark.name, byId('legend')).style;
    Object.assign(style, { background: mark.fill, borderColor: mark.edge, color: mark.ink });
    style.borderStyle = MARKS[name].dashed ? 'dashed' : 'solid';
  }
  if (hasPoints) element('span', '\u25cf takes effect', byId('legend')).style.color = '#1c7a45';
  if (timeline.events.length > 0) element('span', '| event', byId('legend')).style.color = '#a02b93';
}

/** Shows the calls on one key, or all of them if `key` is negative. */
function showKey(key) {
  byId('keys').value = key;
  chart = new Chart(byId('chart'), byId('scroller'), byId('spacer'), timeline, key);
  const focus = key < 0 ? timeline.openingKey : key;
  conflict = [];
  const marks = new Set();
  let hasPoints = false;
  for (const lane of chart.lanes) {
    for (const bar of lane.bars) {
      marks.add(bar.mark);
      hasPoints ||= bar.point >= 0;
      if (MARKS[bar.mark].stands) conflict.push({ lane, bar });
    }
  }
  const rank = ({ bar }) => (bar.key === focus ? 0 : 2) + (bar.mark === 'culprit' ? 0 : 1);
  conflict.sort((left, right) => rank(left) - rank(right) || right.bar.end - left.bar.end);
  conflictIndex = 0;
  byId('schedule').hidden = chart.steps.length === 0;
  byId('headings').hidden = !chart.steps[0]?.state;
  byId('to-conflict').hidden = conflict.length === 0;
  byId('slider').max = chart.steps.length - 1;
  const isLast = step => !step.legal && (focus < 0 || step.key === focus);
  byId('order').textContent = chart.steps.some(step => !step.legal) ? 'The longest legal order' : 'A legal order';
  byId('order').hidden = byId('headings').hidden;
  showLegend(marks, hasPoints);
  view(0, chart.plotWidth);
  goToStep(chart.steps.findIndex(isLast));
  showConflict();
}

function show(index) {
  timeline = timelines[index];
  document.title = `${timeline.verdict}: ${timeline.title}`;
  byId('targets').value = index;
  byId('title').textContent = timeline.title;
  byId('verdict').textContent = byId('verdict').className = timeline.verdict;
  byId('summary').textContent = timeline.summary;
  byId('detail').textContent = HINT;
  byId('timeline').hidden = timeline.lanes.length === 0;
  byId('keys').hidden = timeline.keys.length < 2;
  byId('keys').replaceChildren();
  element('option', `All ${count(timeline.keys.length)} keys`, byId('keys')).value = -1;
  timeline.keys.forEach(([name, violated], key) => {
    element('option', `Key ${name}${violated ? ': violated' : ''}`, byId('keys')).value = key;
  });
  showTree(timeline);
  showKey(timeline.openingKey);
}

function listen() {
  const actions = [
    ['zoom-in', ['+', '='], () => zoom(ZOOM)],
    ['zoom-out', ['-'], () => zoom(1 / ZOOM)],
    ['fit', ['0'], () => view(0, chart.scale.width)],
    ['natural', ['1'], () => zoom(chart.span / chart.plotWidth)],
    ['to-conflict', ['c'], showConflict],
    ['previous', ['ArrowLeft'], () => goToStep(stepIndex - 1)],
    ['next', ['ArrowRight'], () => goToStep(stepIndex + 1)],
  ];
  for (const [id, , act] of actions) byId(id).onclick = act;
  document.onkeydown = event => {
    const forUs = !(event.ctrlKey || event.metaKey || event.altKey || event.target.matches?.('input, select'));
    if (forUs) actions.find(([, keys]) => keys.includes(event.key))?.[2]();
  };
  byId('slider').oninput = event => goToStep(Number(event.target.value));
  byId('targets').onchange = event => show(Number(event.target.value));
  byId('keys').onchange = event => showKey(Number(event.target.value));
  byId('scroller').onscroll = () => chart.draw();
  window.onresize = () => view(chart.from, chart.span * (chart.plotWidth / chart.drawnWidth));
  const canvas = byId('chart');
  const panBy = pixels => view(chart.from + (pixels * chart.span) / chart.plotWidth, chart.span);
  let pressedAt = 0;
  canvas.onpointerdown = event => {
    pressedAt = event.clientX;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onclick = event => {
    if (Math.abs(event.clientX - pressedAt) > 3) return; // It was a drag.
    byId('detail').textContent = chart.describe(event.offsetX, event.offsetY) || HINT;
    goToCall(chart.callAt(event.offsetX, event.offsetY));
  };
  canvas.onpointermove = event => {
    if (event.buttons === 1) panBy(-event.movementX);
    byId('detail').textContent = chart.describe(event.offsetX, event.offsetY) || HINT;
  };
  const onWheel = event => {
    if (event.ctrlKey || event.metaKey) zoom(Math.exp(-event.deltaY / 200), chart.offsetAt(event.offsetX));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) panBy(event.deltaX);
    else return;
    event.preventDefault();
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}

timelines.forEach(({ verdict, title }, index) => {
  element('option', `${verdict}: ${title}`, byId('targets')).value = index;
});
byId('targets').hidden = timelines.length < 2;
if (timelines.length > 0) {
  listen();
  show(Math.max(timelines.findIndex(({ verdict }) => verdict === 'violated'), 0));
}
