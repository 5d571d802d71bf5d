import { expect, test } from 'vitest';
import { Sender } from 'ws';
import { textFrame } from './websocket.ts';

test.each([0, 121, 122, 65_531, 65_532])(
  '%i letters and an emoji are framed as ws frames them',
  (letters) => {
    const text = `${'x'.repeat(letters)}🪨`;
    const parts = Sender.frame(Buffer.from(text), { fin: true, opcode: 1 });
    expect(textFrame(text).equals(Buffer.concat(parts))).toBe(true);
  },
);
