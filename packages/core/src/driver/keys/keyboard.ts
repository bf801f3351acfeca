import { isWithin, requireWithin } from '../../base/limits.ts';
import { CAPS_LOCK, K_MEDIUMRAW, K_RAW } from '../../state/key-modes.ts';
import {
  CSI_KEY,
  CURSOR,
  FUNCTION,
  HOLE,
  isCodePoint,
  isModifier,
  MODIFIER,
  modifierBit,
  STICKY,
  typeOf,
  UNICODE_MASK,
  valueOf,
} from '../../state/keysyms.ts';
import { MAX_KEYCODE, mediumRawBytes, rawBytes, remap } from '../../state/scancodes.ts';
import { needsWaking } from '../blanking.ts';
import type { Driver } from '../driver.ts';
import { act, actWithAlt, stepsConsole, toggleLock, type KeyIntent, type Press } from './actions.ts';
import { CAPS_SHIFT, HeldKeys } from './held-keys.ts';
import { meaningInOwnLayout, type KeyMeaning } from './own-layout.ts';
import { bracketed, couldEndPaste } from './paste.ts';
import { Typist } from './typist.ts';

const RELEASE = 0;
const REPEAT = 2;
const XON = 0x11;

/**
 * One person's keyboard: the keys that they hold, and the character that they have begun. It changes nothing in a
 * machine, but returns what to ask of it, so it outlasts a replica and is in no snapshot.
 */
export class Keyboard {
  /** Alt+Left and Alt+Right go to the program, instead of switching consoles. */
  sendsAltArrows = false;
  readonly #held = new HeldKeys();
  readonly #typist = new Typist();

  /** `character` is what the user's own layout makes of the key. */
  key(driver: Driver, physicalKey: number, value: number, character?: string): KeyIntent[] {
    requireWithin("a key's value", value, RELEASE, REPEAT);
    if (!isWithin(physicalKey, 0, MAX_KEYCODE)) return [];
    const keycode = remap(physicalKey, driver.rules.keycodes, driver.shared.keyboard.keycodes);
    return this.#collect(driver, value === REPEAT, (press) =>
      this.#change(press, keycode, value !== RELEASE, character),
    );
  }

  type(driver: Driver, text: string): KeyIntent[] {
    return this.#collect(driver, false, ({ shared, typist }) => {
      for (const character of text) typist.encode(shared, character.codePointAt(0) as number);
    });
  }

  /** Line breaks become Enter. If the program has asked, the text is bracketed, and loses what could end that early. */
  paste(driver: Driver, text: string): KeyIntent[] {
    return this.#collect(driver, false, ({ shared, modes, typist }) => {
      for (const character of text.replace(/\r?\n/g, '\r')) {
        const codePoint = character.codePointAt(0) as number;
        if (!modes.bracketsPaste || !couldEndPaste(shared, codePoint)) typist.encode(shared, codePoint);
      }
      typist.putBytes(bracketed(shared.active, typist.take()));
    });
  }

  /** For when a window loses the focus, and with it the releases of keys that are down. */
  releaseAll(driver: Driver): KeyIntent[] {
    return [...this.#held.keysDown].flatMap((keycode) =>
      this.#collect(driver, false, (press) => this.#change(press, keycode, false)),
    );
  }

  /** Runs `work`, and returns what it has typed and asked for. */
  #collect(driver: Driver, isRepeat: boolean, work: (press: Press) => void): KeyIntent[] {
    const { number, device, keyModes } = driver.shared.active;
    const stateBefore = this.#held.state;
    const intents: KeyIntent[] = needsWaking(driver.shared) ? [{ type: 'wake' }] : [];
    work({
      ...driver,
      modes: keyModes,
      typist: this.#typist,
      intents,
      isRepeat,
      shiftState: stateBefore,
    });
    const { state } = this.#held;
    if (state !== stateBefore) intents.push({ type: 'shift', state });
    const bytes = this.#typist.take();
    if (device.isStopped && bytes[0] === XON) intents.push({ type: 'resume', console: number });
    else if (bytes.length > 0) intents.push({ type: 'input', console: number, bytes });
    return intents;
  }

  #change(press: Press, keycode: number, isDown: boolean, character?: string): void {
    const { shared, modes, typist, isRepeat } = press;
    const held = this.#held;
    if (!isDown && !held.keysDown.delete(keycode)) return;
    const wasDown = isDown && held.keysDown.has(keycode);
    if (isDown) held.keysDown.add(keycode);
    if (modes.encoding === K_RAW) typist.putBytes(rawBytes(keycode, isDown, press.rules.keycodes));
    if (modes.encoding === K_MEDIUMRAW) typist.putBytes(mediumRawBytes(keycode, isDown));
    if (isRepeat && !modes.autorepeat) return;

    const meaning = this.#meaningOf(press, keycode, isDown ? character : undefined);
    if ('codePoint' in meaning) {
      if (isDown && modes.isTranslating) typist.character(shared, meaning.codePoint);
    } else if (meaning.symbol === undefined) held.recount(shared.keyboard.keymap);
    else if (this.sendsAltArrows && isDown && modes.isTranslating && stepsConsole(meaning.symbol)) {
      actWithAlt(press, shared.keyboard.keymap.lookUp(0, keycode, false) ?? HOLE);
    } else if (!wasDown || !isModifier(meaning.symbol)) this.#perform(press, meaning.symbol, isDown);
  }

  #meaningOf({ shared, modes, rules }: Press, keycode: number, character?: string): KeyMeaning {
    const { keymap } = shared.keyboard;
    const state = (this.#held.state | this.#held.sticky) ^ modes.modifierLocks;
    const own = character && !keymap.isCustom && meaningInOwnLayout(keymap, state, keycode, character);
    if (own) return own;
    const symbol = keymap.lookUp(state, keycode, (modes.flags & CAPS_LOCK) !== 0);
    const plain = keymap.lookUp(0, keycode, false) ?? HOLE;
    const type = typeOf(plain);
    if (symbol === undefined && rules.reportsModifiers && (type === CURSOR || type === CSI_KEY))
      return { symbol: plain };
    // A key that switches consoles or scrolls the history still does.
    const isFree = symbol === undefined || symbol === HOLE || typeOf(symbol) === FUNCTION;
    if (isFree && rules.modifiesAllKeys && type === FUNCTION) return { symbol: plain };
    return symbol !== undefined && isCodePoint(symbol) ? { codePoint: symbol ^ UNICODE_MASK } : { symbol };
  }

  #perform(press: Press, symbol: number, isDown: boolean): void {
    const type = typeOf(symbol);
    if (type === MODIFIER) this.#changeModifier(press, valueOf(symbol), isDown);
    else if (!press.modes.isTranslating) return;
    else if (type === STICKY) return this.#changeStickyModifier(press, valueOf(symbol), isDown);
    else if (isDown && symbol === HOLE) this.#held.recount(press.shared.keyboard.keymap);
    else if (isDown) act(press, symbol);
    this.#held.sticky = 0;
  }

  #changeModifier(press: Press, modifier: number, isDown: boolean): void {
    if (press.isRepeat) return;
    if (modifier === CAPS_SHIFT && isDown && press.modes.flags & CAPS_LOCK) toggleLock(press, CAPS_LOCK);
    const stateBefore = this.#held.state;
    this.#held.change(modifier, isDown);
    if (!isDown && this.#held.state !== stateBefore) this.#typist.flushDigits(press.shared);
  }

  #changeStickyModifier(press: Press, modifier: number, isDown: boolean): void {
    const held = this.#held;
    this.#changeModifier(press, modifier, isDown);
    if (!isDown || press.isRepeat) return;
    held.sticky ^= modifierBit(modifier);
    if (!press.shared.keyboard.keymap.tables[press.modes.modifierLocks ^ held.sticky])
      held.sticky = modifierBit(modifier);
  }
}
