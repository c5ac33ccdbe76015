/**
 * Times as dates, for an axis and its readout.
 *
 * @import {Calendar} from "../types.js"
 */
const DAY = 86400;
const MONTHS_IN = /** @type {Record<string, number>} */ ({ month: 1, year: 12 });

/** @type {(calendar: Calendar, units: number) => number} */
function after({ origin, unit, monthEnds }, units) {
  if (!MONTHS_IN[unit]) {
    return origin + units * DAY * (unit === "week" ? 7 : 1);
  }
  const date = new Date(origin * 1000);
  const month = date.getUTCMonth() + units * MONTHS_IN[unit];
  const last = new Date(Date.UTC(date.getUTCFullYear(), month + 1, 0)).getUTCDate();
  return date.setUTCMonth(month, monthEnds ? last : Math.min(last, date.getUTCDate())) / 1000;
}

/** @type {(calendar: Calendar, time: number) => number} */
function dateOf(calendar, time) {
  const whole = Math.floor(time);
  return after(calendar, whole) + (time - whole) * (after(calendar, whole + 1) - after(calendar, whole));
}

/** @type {(calendar: Calendar, date: number) => number} */
function timeOf(calendar, date) {
  let whole = Math.floor((date - calendar.origin) / ((after(calendar, 48) - calendar.origin) / 48)) + 1;
  while (after(calendar, whole) > date) {
    whole--;
  }
  return whole + (date - after(calendar, whole)) / (after(calendar, whole + 1) - after(calendar, whole));
}

/** @type {(date: number, parts: Intl.DateTimeFormatOptions) => string} */
const formatDate = (date, parts) => new Date(date * 1000).toLocaleDateString("en-GB", { timeZone: "UTC", ...parts });

/** @type {(calendar: Calendar, time: number) => string} */
export function dateText(calendar, time) {
  return formatDate(dateOf(calendar, time) + 0.5, { day: "numeric", month: "short", year: "numeric" });
}

/**
 * Whole hours, days, Mondays, months or years, no more than about so many.
 *
 * @param {Calendar} calendar
 * @param {[number, number]} ends
 * @param {number} wanted
 */
export function dateTicks(calendar, ends, wanted) {
  const [from, to] = ends.map((time) => dateOf(calendar, time));
  const least = (to - from) / wanted / DAY;
  const days = [1 / 24, 1 / 8, 1 / 4, 1 / 2, 1, 2, 7, 14].find((step) => step >= least);
  const months = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600].find((step) => 30.4 * step >= least) ?? 1200;
  const first = new Date(from * 1000);
  const month = Math.floor((12 * first.getUTCFullYear() + first.getUTCMonth()) / months) * months;
  // 5 January 1970 was a Monday.
  const dates = Array.from({ length: Math.ceil(wanted) + 3 }, (_, k) =>
    days
      ? Math.round((4 + days * (Math.floor((from / DAY - 4) / days) + k)) * DAY)
      : new Date(0).setUTCFullYear(0, month + k * months) / 1000,
  ).filter((date) => date >= from && date <= to);
  const year = (/** @type {number} */ date) => new Date(date * 1000).getUTCFullYear();
  return dates.map((date, k) => ({
    value: timeOf(calendar, date),
    label:
      date % DAY
        ? new Date(date * 1000).toISOString().slice(-13, -8)
        : formatDate(date, {
            day: days ? "numeric" : undefined,
            month: days || months < 12 ? "short" : undefined,
            year: k === 0 || year(date) !== year(dates[k - 1]) ? "numeric" : undefined,
          }),
  }));
}
