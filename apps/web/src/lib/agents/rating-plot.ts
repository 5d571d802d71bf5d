export interface RatingPlot {
  /** The rating before the first match and after each, in per cent from the top left. */
  points: { x: number; y: number; rating: number }[];
  ticks: { y: number; rating: number }[];
}

const STEPS = [10, 20, 50, 100, 200, 500];
const MOST_BANDS = 4;

/** Matches are spaced evenly, since a bot may play a hundred in a minute and then none for a week. */
export function plotRatings(history: { before: number; after: number }[]): RatingPlot {
  const [first] = history;
  if (!first) return { points: [], ticks: [] };
  const ratings = [first.before, ...history.map(({ after }) => after)];
  // The margin gives a flat line some height.
  const [low, high] = [Math.min(...ratings) - 1, Math.max(...ratings) + 1];
  const step = STEPS.find((size) => (high - low) / size <= MOST_BANDS) ?? 1000;
  const [bottom, top] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  const percent = (share: number): number => Math.round(share * 10_000) / 100;
  const level = (rating: number) => ({ rating, y: percent((top - rating) / (top - bottom)) });
  return {
    points: ratings.map((rating, index) => ({ x: percent(index / history.length), ...level(rating) })),
    ticks: Array.from({ length: (top - bottom) / step + 1 }, (_, index) => level(bottom + index * step)),
  };
}
