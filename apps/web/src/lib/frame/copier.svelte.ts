const SAID_MS = 2000;

/** What a copy button does, and what it says for a moment afterwards. */
export class Copier {
  label = $state('Copy');

  async copy(text: string, shownIn: HTMLElement): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      this.label = 'Copied';
    } catch {
      // Plain HTTP has no clipboard: leave the text ready for the keyboard.
      getSelection()?.selectAllChildren(shownIn);
      this.label = 'Selected';
    }
    setTimeout(() => (this.label = 'Copy'), SAID_MS);
  }
}
