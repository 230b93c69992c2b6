package dev.heddle.check.internal.isolated.standin;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@code StringBuilder} and, with its public methods synchronized, for {@code
 * StringBuffer}. The JDK's cannot be copied, as they share private code with {@code String}. Like
 * them it is an array and a count, so it breaks under a race in the same ways.
 */
public final class StandInStringBuilder
    implements Appendable, CharSequence, Comparable<StandInStringBuilder>, Serializable {
  private static final long serialVersionUID = 1L;
  private static final int SPARE = 16;

  private char[] value;
  private int count;

  public StandInStringBuilder() {
    this(SPARE);
  }

  public StandInStringBuilder(int capacity) {
    value = new char[capacity];
  }

  public StandInStringBuilder(String text) {
    this(text.length() + SPARE);
    add(text);
  }

  public StandInStringBuilder(CharSequence text) {
    this(text.toString());
  }

  public StandInStringBuilder append(@Nullable Object object) {
    return add(String.valueOf(object));
  }

  public StandInStringBuilder append(@Nullable String text) {
    return add(String.valueOf(text));
  }

  @Override
  public StandInStringBuilder append(@Nullable CharSequence text) {
    return add(String.valueOf(text));
  }

  @Override
  public StandInStringBuilder append(@Nullable CharSequence text, int start, int end) {
    return add(new StringBuilder().append(String.valueOf(text), start, end).toString());
  }

  @Override
  public StandInStringBuilder append(char character) {
    return add(String.valueOf(character));
  }

  public StandInStringBuilder append(char[] characters) {
    return add(String.valueOf(characters));
  }

  public StandInStringBuilder append(char[] characters, int offset, int length) {
    return add(new StringBuilder().append(characters.clone(), offset, length).toString());
  }

  public StandInStringBuilder append(@Nullable StandInStringBuilder text) {
    return add(String.valueOf(text));
  }

  public StandInStringBuilder append(boolean truth) {
    return add(String.valueOf(truth));
  }

  public StandInStringBuilder append(int number) {
    return add(String.valueOf(number));
  }

  public StandInStringBuilder append(long number) {
    return add(String.valueOf(number));
  }

  public StandInStringBuilder append(float number) {
    return add(String.valueOf(number));
  }

  public StandInStringBuilder append(double number) {
    return add(String.valueOf(number));
  }

  public StandInStringBuilder appendCodePoint(int codePoint) {
    return add(Character.toString(codePoint));
  }

  public StandInStringBuilder repeat(CharSequence text, int times) {
    return add(String.valueOf(text).repeat(times));
  }

  public StandInStringBuilder insert(int offset, @Nullable String text) {
    return become(scratch().insert(offset, text));
  }

  public StandInStringBuilder insert(int offset, @Nullable Object object) {
    return insert(offset, String.valueOf(object));
  }

  public StandInStringBuilder insert(int offset, @Nullable CharSequence text) {
    return insert(offset, String.valueOf(text));
  }

  public StandInStringBuilder insert(int offset, char character) {
    return insert(offset, String.valueOf(character));
  }

  public StandInStringBuilder insert(int offset, int number) {
    return insert(offset, String.valueOf(number));
  }

  public StandInStringBuilder insert(int offset, long number) {
    return insert(offset, String.valueOf(number));
  }

  public StandInStringBuilder insert(int offset, double number) {
    return insert(offset, String.valueOf(number));
  }

  public StandInStringBuilder insert(int offset, boolean truth) {
    return insert(offset, String.valueOf(truth));
  }

  public StandInStringBuilder delete(int start, int end) {
    return become(scratch().delete(start, end));
  }

  public StandInStringBuilder deleteCharAt(int index) {
    return become(scratch().deleteCharAt(index));
  }

  public StandInStringBuilder replace(int start, int end, String text) {
    return become(scratch().replace(start, end, text));
  }

  public StandInStringBuilder reverse() {
    return become(scratch().reverse());
  }

  public void setLength(int length) {
    if (length < 0) {
      throw new StringIndexOutOfBoundsException(length);
    }
    ensureCapacity(length);
    for (int index = count; index < length; index++) {
      value[index] = 0;
    }
    count = length;
  }

  public void ensureCapacity(int capacity) {
    char[] old = value;
    if (capacity > old.length) {
      value = Arrays.copyOf(old, Math.max(capacity, old.length * 2 + 2));
    }
  }

  public void setCharAt(int index, char character) {
    value[checked(index)] = character;
  }

  @Override
  public char charAt(int index) {
    return value[checked(index)];
  }

  @Override
  public int length() {
    return count;
  }

  public int capacity() {
    return value.length;
  }

  public int indexOf(String text) {
    return toString().indexOf(text);
  }

  public int indexOf(String text, int from) {
    return toString().indexOf(text, from);
  }

  public int lastIndexOf(String text) {
    return toString().lastIndexOf(text);
  }

  public int lastIndexOf(String text, int from) {
    return toString().lastIndexOf(text, from);
  }

  public int codePointAt(int index) {
    return toString().codePointAt(index);
  }

  public String substring(int start) {
    return toString().substring(start);
  }

  public String substring(int start, int end) {
    return toString().substring(start, end);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return substring(start, end);
  }

  @Override
  public int compareTo(StandInStringBuilder other) {
    return toString().compareTo(other.toString());
  }

  @Override
  public String toString() {
    char[] characters = value;
    char[] copy = new char[count];
    System.arraycopy(characters, 0, copy, 0, copy.length);
    return new String(copy);
  }

  private StandInStringBuilder add(String text) {
    ensureCapacity(count + text.length());
    char[] characters = value;
    int start = count;
    for (int index = 0; index < text.length(); index++) {
      characters[start + index] = text.charAt(index);
    }
    count += text.length();
    return this;
  }

  // In this file StringBuilder is the JDK's own.
  private StringBuilder scratch() {
    return new StringBuilder(toString());
  }

  private StandInStringBuilder become(StringBuilder text) {
    ensureCapacity(text.length());
    for (int index = 0; index < text.length(); index++) {
      value[index] = text.charAt(index);
    }
    count = text.length();
    return this;
  }

  private int checked(int index) {
    if (index < 0 || index >= count) {
      throw new StringIndexOutOfBoundsException(index);
    }
    return index;
  }
}
