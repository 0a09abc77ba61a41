/** For each protocol that streams: frames as its manual lays them out, and the parser that one would write by hand. */

/** A number from 0 to `limit` - 1 that jumps about as `i` counts up. */
export const scatter = (i, limit) => (Math.imul(i + 1, 0x9e3779b1) >>> 8) % limit;

const digits = (i, count) => String(1 + scatter(i, 10 ** count - 1)).padStart(count, "0");
const pointed = (text, decimals) => `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
const isNegative = (i) => scatter(i, 7) === 0;

export const PROTOCOLS = {
  "laureate-dpm": {
    frame: (i) => `${isNegative(i) ? "-" : "+"}${pointed(digits(i, 5), 2)}${"ABCD"[scatter(i >> 6, 4)]}\r\n`,
    delimiter: "\r\n",
    parse(line) {
      const match = /^([+-][\d.]{6})([A-P])?$/.exec(line);
      if (!match) return undefined;
      if (!match[2]) return { value: parseFloat(match[1]), overload: false };
      const status = match[2].charCodeAt(0) - 65;
      const overload = (status & 4) !== 0;
      return {
        value: overload ? null : parseFloat(match[1]),
        overload,
        alarm1: (status & 1) !== 0,
        alarm2: (status & 2) !== 0,
        noZeroBlanking: (status & 8) !== 0,
      };
    },
  },
  dpm3: {
    frame: (i) => `${isNegative(i) ? "-" : " "}${pointed(digits(i, 5), 2)}${"ABIJ"[scatter(i >> 6, 4)]}\r\n`,
    delimiter: "\r\n",
    parse(line) {
      const match = /^([ +-][\d.]{6})([A-Xa-h])?$/.exec(line);
      if (!match) return undefined;
      if (!match[2]) return { value: parseFloat(match[1]), overload: false };
      const letter = match[2].charCodeAt(0);
      const status = letter < 97 ? letter - 65 : letter - 73;
      const overload = (status & 4) !== 0;
      return {
        value: overload ? null : parseFloat(match[1]),
        overload,
        alarm1: (status & 1) !== 0,
        alarm2: (status & 2) !== 0,
        alarm3: (status & 8) !== 0,
        alarm4: (status & 16) !== 0,
      };
    },
  },
  "infinity-process": {
    frame: (i) => ` ${isNegative(i) ? `-${pointed(digits(i, 5), 3)}` : pointed(digits(i, 6), 3)}\r`,
    delimiter: "\r",
    parse(line) {
      const match = /^(?:V01)? (?:\??[+-]999999|([-\d.][\d.]{6}))$/.exec(line);
      return match ? { value: match[1] ? parseFloat(match[1]) : null, overload: !match[1] } : undefined;
    },
  },
  dpf700: {
    frame: (i) => `${" HLB"[scatter(i >> 6, 4)]}${((1 + scatter(i, 99_999)) / 10).toFixed(1).padStart(7)}\r`,
    delimiter: "\r",
    parse(line) {
      const match = /^([ HLB])(?:([-\d. ]{7})|([-\d.]{4}) E(\d))$/.exec(line);
      if (!match) return undefined;
      return {
        value: parseFloat(match[2] ?? `${match[3]}e${match[4]}`),
        overload: false,
        alarmHigh: match[1] === "H" || match[1] === "B",
        alarmLow: match[1] === "L" || match[1] === "B",
      };
    },
  },
  asciibus: {
    frame: (i) => `#07${isNegative(i) ? "-" : "+"}${String(1 + scatter(i, 99_999)).padStart(8)}2\r\n`,
    delimiter: "\r\n",
    parse(line) {
      const match = /^#(\d\d)([ +-])([ \d]{8})([0-8])$/.exec(line);
      if (!match) return undefined;
      const size = parseInt(match[3], 10) / POWERS[match[4]];
      return { value: match[2] === "-" ? -size : size, address: Number(match[1]), overload: false };
    },
  },
};

const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];

export const streamOf = ({ frame }, count) =>
  Buffer.from(Array.from({ length: count }, (_, i) => frame(i)).join(""), "latin1");
