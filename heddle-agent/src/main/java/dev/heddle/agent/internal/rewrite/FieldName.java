package dev.heddle.agent.internal.rewrite;

/**
 * A field, which rewritten code gives to its hook as one string.
 *
 * @param owner the binary name of the class that declares it
 * @param type the first letter of its descriptor
 */
public record FieldName(String owner, String name, char type, boolean isStatic) {
  String encode() {
    return (isStatic ? "s" : "i") + type + owner + "." + name;
  }

  public static FieldName decode(String text) {
    int dot = text.lastIndexOf('.');
    return new FieldName(
        text.substring(2, dot), text.substring(dot + 1), text.charAt(1), text.charAt(0) == 's');
  }
}
