import { InvalidArgumentError } from 'commander';

export function numberThat(holds: (value: number) => boolean, what: string): (text: string) => number {
  return (text) => {
    if (!text.trim() || !holds(Number(text))) throw new InvalidArgumentError(`It must be ${what}.`);
    return Number(text);
  };
}
