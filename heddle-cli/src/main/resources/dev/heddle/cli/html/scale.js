'use strict';

const MOMENT_WIDTH = 12;

/**
 * Says how far along a timeline each time is, in pixels at the natural zoom. Only the order of the
 * times means anything, so each call is given the room that its label needs, and a time at which
 * nothing in view happens is given none.
 */
class Scale {
  constructor(length, bars, otherTimes) {
    const used = new Uint8Array(length);
    for (const time of otherTimes) used[time] = 1;
    for (const bar of bars) used[bar.start] = used[bar.end] = 1;
    const byEnd = [...bars].sort((left, right) => left.end - right.end);
    const offsets = new Float64Array(length + 1);
    for (let time = 0, next = 0; time < length; time++) {
      offsets[time + 1] = offsets[time] + used[time] * MOMENT_WIDTH;
      for (; byEnd[next]?.end === time; next++) {
        offsets[time + 1] = Math.max(offsets[time + 1], offsets[byEnd[next].start] + byEnd[next].room);
      }
    }
    Object.assign(this, { length, offsets, width: Math.max(offsets[length], 1) });
  }

  offsetOf(time) {
    const whole = Math.min(Math.max(Math.floor(time), 0), this.length - 1);
    return this.offsets[whole] + (time - whole) * (this.offsets[whole + 1] - this.offsets[whole]);
  }

  timeAt(offset) {
    let low = 0;
    for (let high = this.length - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.offsets[middle + 1] <= offset) low = middle + 1;
      else high = middle;
    }
    const width = this.offsets[low + 1] - this.offsets[low];
    return low + (width === 0 ? 1 : Math.min((offset - this.offsets[low]) / width, 1));
  }
}

