import { expect, test } from 'vitest';
import { fight, manaArmy, type ManaAbility, type ManaUnit } from './army.ts';
import { manaCommitment } from './commitment.ts';

const secret = Buffer.from(Array.from({ length: 32 }, (_, byte) => byte)).toString('hex');
const matchSeed = 'bb'.repeat(32);

function unit(attack: number, defense: number, health: number, ability: ManaAbility = 'None'): ManaUnit {
  return { attack, defense, health, maxHealth: health, ability };
}

test('the known commitment', () => {
  const token = {
    secret,
    signature: '02a9acc1e48c25eeeb9289b5031cc57da9fe72f3fe2861d264bdc074209b107ba2',
    pubkey: '79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798',
  };
  const matchId = '00000000-0000-4000-8000-000000000001';
  expect(manaCommitment({ token, unit: 3, round: 1, matchId, nonce: 'aa'.repeat(32) })).toBe(
    '15ee054ed9f753528165295433ebfdb00fe0fd5d1c91096ceaaa21cc7ef8f7ce',
  );
});

test('the known Fire army', () => {
  const army = manaArmy(secret, matchSeed, 0);
  expect(army.map((u) => `${u.attack}/${u.defense}/${u.health}/${u.ability[0]}`).join(' ')).toBe(
    '169/71/64/B 232/55/61/N 188/3/60/N 236/173/227/H 110/215/119/B 131/222/191/H 149/214/22/H 149/71/38/S',
  );
});

test.each([
  [12, unit(169, 71, 64, 'Boost')],
  [1, unit(159, 71, 84, 'Boost')],
  [6, unit(164, 76, 64, 'Boost')],
  [15, unit(159, 76, 79, 'Boost')],
])('league %i adds its bonus', (league, first) => {
  expect(manaArmy(secret, matchSeed, league)[0]).toEqual(first);
});

test('figures stay within a byte, health starts above 0, and there are 16 leagues', () => {
  const seeds = Array.from({ length: 400 }, (_, index) => index.toString(16).padStart(64, '0'));
  const units = seeds.flatMap((seed, index) => manaArmy(secret, seed, index % 4));
  expect(Math.max(...units.flatMap(({ attack, defense, health }) => [attack, defense, health]))).toBe(255);
  expect(Math.min(...units.map(({ health }) => health))).toBe(1);
  expect(() => manaArmy(secret, matchSeed, 16)).toThrow('from 0 to 15, not 16');
});

test.each([
  ['plain units', unit(20, 10, 50), unit(15, 5, 40), [45, 25], [15, 5], 0],
  ['Boost', unit(10, 5, 30, 'Boost'), unit(10, 5, 30), [25, 15], [15, 5], 0],
  ['a capped Boost, and overkill', unit(200, 0, 9, 'Boost'), unit(0, 5, 30), [9, 0], [250, 0], 0],
  ['Shield', unit(255, 0, 9), unit(3, 0, 7, 'Shield'), [6, 7], [0, 3], 1],
  ['Heal, up to full health', unit(5, 0, 41, 'Heal'), unit(30, 0, 20, 'Heal'), [31, 20], [5, 30], 0],
  ['two dead, whom Heal does not raise', unit(50, 0, 9, 'Heal'), unit(9, 0, 9), [0, 0], [50, 9], null],
  ['equal health', unit(1, 9, 9), unit(2, 9, 9), [9, 9], [0, 0], null],
])('a fight: %s', (_, a, b, health, damage, winner) => {
  expect(fight([a, b])).toMatchObject({ units: health.map((left) => ({ health: left })), damage, winner });
});
