package dev.biwolfe.formats.internal.text;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Distinct pieces of text, numbered in the order of their arrival and kept as UTF-8 in one array.
 *
 * <p>Among {@link #ids}, the one plain spelling of a small number, so 7 but not 07 or 7.0, is
 * looked up by its value. That is only a faster hash: every name stays the exact text that it was.
 */
public final class NameIndex extends AbstractList<String> implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private static final int SMALL_DIGITS = 7;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  private final boolean numbered;
  private byte[] pool = new byte[64];
  private int[] offsets = new int[16];
  private int size;

  /** One more than the index of each small number, or 0. */
  private int[] byNumber = new int[0];

  /** Open addressing for the rest: a hash in the high half, one more than an index in the low. */
  private long[] slots = new long[16];

  private int hashed;

  private NameIndex(boolean numbered) {
    this.numbered = numbered;
  }

  private NameIndex(NameIndex shared) {
    numbered = shared.numbered;
    pool = shared.pool;
    offsets = shared.offsets;
    size = shared.size;
    byNumber = shared.byNumber;
    slots = shared.slots;
    hashed = shared.hashed;
  }

  /** Returns names that are often numbers. The table of these takes up to 64 MB. */
  public static NameIndex ids() {
    return new NameIndex(true);
  }

  /** Returns names that take memory only in proportion to their own length. */
  public static NameIndex texts() {
    return new NameIndex(false);
  }

  /** Returns the value of the plain spelling of a number below ten million, or else -1. */
  public static int smallNumber(byte[] text, int start, int end) {
    int number = 0;
    for (int at = start; at < end; at++) {
      int digit = text[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return end > start && areSmallNumber(text[start], end - start) ? number : -1;
  }

  /** Returns the value of text that spells a small number plainly, or else -1. */
  public static int smallNumber(String name) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    return smallNumber(text, 0, text.length);
  }

  /** Returns whether so many digits, of which this is the first, spell a small number plainly. */
  public static boolean areSmallNumber(byte first, int digits) {
    // No branch for the id 0: if it first came late, the JIT compiler would recompile the caller.
    int isZero = (((first & 0xff) ^ '0') - 1) >>> 31;
    int most = SMALL_DIGITS - (SMALL_DIGITS - 1) * isZero;
    return digits >= 1 && digits <= most;
  }

  /**
   * Returns a view in which another thread may use {@link #findNumber}, {@link #guess} and {@link
   * #holds} while this one adds names. It may miss the later ones, and is void after {@link
   * #sortNumbers}.
   *
   * <p>The view shares the arrays. That is safe because adding changes no text that is here now and
   * no index of a number, and {@code holds} accepts no later text, whatever the guess.
   */
  public NameIndex snapshot() {
    return new NameIndex(this);
  }

  /** Returns the index of a name, and adds the name if it is new. */
  public int index(String name) {
    return index(name.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns the index of a name in UTF-8, and adds the name if it is new. */
  public int index(byte[] text) {
    int known = find(text, 0, text.length);
    return known >= 0 ? known : addNew(text, 0, text.length);
  }

  /** Returns the index of a name, or -1. */
  public int find(String name) {
    byte[] text = name.getBytes(StandardCharsets.UTF_8);
    return find(text, 0, text.length);
  }

  /** Returns the index of a name that other names have at an index, or -1. */
  public int find(NameIndex others, int index) {
    return find(others.pool, others.offsets[index], others.offsets[index + 1]);
  }

  /** Returns the index of a name in UTF-8, or -1. */
  int find(byte[] text, int start, int end) {
    int number = numbered ? smallNumber(text, start, end) : -1;
    if (number >= 0) {
      return findNumber(number);
    }
    int hash = hash(text, start, end);
    int mask = slots.length - 1;
    long entry;
    for (int slot = hash & mask; (entry = slots[slot]) != 0; slot = (slot + 1) & mask) {
      if ((int) (entry >>> 32) == hash && holds((int) entry - 1, text, start, end)) {
        return (int) entry - 1;
      }
    }
    return -1;
  }

  /** Returns the index among {@link #ids} of a small number, or -1. */
  public int findNumber(int number) {
    return number < byNumber.length ? byNumber[number] - 1 : -1;
  }

  /** Returns the index among {@link #ids} of a small number, and adds the number if it is new. */
  public int indexNumber(int number) {
    int known = findNumber(number);
    if (known >= 0) {
      return known;
    }
    byte[] digits = new byte[SMALL_DIGITS];
    int start = digits.length;
    int rest = number;
    do {
      digits[--start] = (byte) ('0' + rest % 10);
      rest /= 10;
    } while (rest > 0);
    return addNumber(number, digits, start, digits.length);
  }

  /** Returns the index of the first name that has a {@link #hash} and is no small number, or -1. */
  public int guess(int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    long entry;
    while ((entry = slots[slot]) != 0 && (int) (entry >>> 32) != hash) {
      slot = (slot + 1) & mask;
    }
    return (int) entry - 1;
  }

  /** Returns whether there is a name with this index and this text. */
  public boolean holds(int index, byte[] text, int start, int end) {
    return index >= 0
        && index < size
        && Arrays.equals(pool, offsets[index], offsets[index + 1], text, start, end);
  }

  /** Adds a name in UTF-8 that {@link #find} did not find, and returns its index. */
  int addNew(byte[] text, int start, int end) {
    int number = numbered ? smallNumber(text, start, end) : -1;
    if (number >= 0) {
      return addNumber(number, text, start, end);
    }
    int index = append(text, start, end);
    place((long) hash(text, start, end) << 32 | (index + 1));
    if (++hashed > slots.length / 2) {
      rehash();
    }
    return index;
  }

  /** Returns the {@link #smallNumber} of the name at an index. */
  public int number(int index) {
    return smallNumber(pool, offsets[index], offsets[index + 1]);
  }

  /** Returns whether every name is a small number. */
  public boolean areNumbers() {
    return hashed == 0;
  }

  /** Returns the names that are small numbers, rising. */
  public int[] numbers() {
    int[] numbers = new int[size - hashed];
    for (int number = 0, found = 0; found < numbers.length; number++) {
      if (byNumber[number] > 0) {
        numbers[found++] = number;
      }
    }
    return numbers;
  }

  /** Puts names that are all numbers in rising order, and returns each old index's new one. */
  public int[] sortNumbers() {
    int[] moved = new int[size];
    size = 0;
    for (int number = 0; size < moved.length; number++) {
      int old = byNumber[number] - 1;
      if (old >= 0) {
        moved[old] = size;
        appendDigits(number);
        byNumber[number] = size;
      }
    }
    return moved;
  }

  /** Writing a number afresh is faster than fetching its text from a random place. */
  private void appendDigits(int number) {
    int end = offsets[size] + 1;
    for (int rest = number; rest >= 10; rest /= 10) {
      end++;
    }
    for (int at = end, rest = number; at != offsets[size]; rest /= 10) {
      pool[--at] = (byte) ('0' + rest % 10);
    }
    offsets[++size] = end;
  }

  @Override
  public String get(int index) {
    int start = offsets[Objects.checkIndex(index, size)];
    return new String(pool, start, offsets[index + 1] - start, StandardCharsets.UTF_8);
  }

  @Override
  public int size() {
    return size;
  }

  private int addNumber(int number, byte[] text, int start, int end) {
    if (number >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, 2 * Integer.highestOneBit(number | 8));
    }
    int index = append(text, start, end);
    byNumber[number] = index + 1;
    return index;
  }

  private int append(byte[] text, int start, int end) {
    long needed = (long) offsets[size] + end - start;
    if (needed > LARGEST_ARRAY) {
      throw new OutOfMemoryError("the names take more than 2 GB");
    }
    if (needed > pool.length) {
      pool = Arrays.copyOf(pool, (int) Math.min(2 * needed, LARGEST_ARRAY));
    }
    if (size + 1 == offsets.length) {
      offsets = Arrays.copyOf(offsets, 2 * offsets.length);
    }
    System.arraycopy(text, start, pool, offsets[size], end - start);
    offsets[++size] = (int) needed;
    return size - 1;
  }

  private void place(long entry) {
    int mask = slots.length - 1;
    int slot = (int) (entry >>> 32) & mask;
    while (slots[slot] != 0) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = entry;
  }

  private void rehash() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        place(entry);
      }
    }
  }

  public static int hash(byte[] text, int start, int end) {
    long hash = 0;
    for (int at = start; at < end; at++) {
      hash = hash * 257 + text[at];
    }
    return (int) ((hash * 0x9e3779b97f4a7c15L) >>> 32);
  }
}
