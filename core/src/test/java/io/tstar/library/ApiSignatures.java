package io.tstar.library;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes down what other programs can rely on in a class, one fact to a line. The lines are chosen
 * so that a compatible change only adds some, and a breaking change loses at least one.
 */
final class ApiSignatures {
  private ApiSignatures() {}

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    if (!isVisible(type)) {
      return facts;
    }
    facts.add("is " + kindOf(type) + typeParameters(type.getTypeParameters()));
    addSupertypes(type, facts);
    if (isOpen(type)) {
      // One line for them all, because a new abstract method breaks every implementation.
      facts.add(
          Arrays.stream(type.getMethods())
              .filter(method -> Modifier.isAbstract(method.getModifiers()))
              .map(method -> method.getName() + parameters(method))
              .sorted()
              .collect(Collectors.joining(", ", "can be extended by supplying [", "]")));
    }
    if (type.isEnum()) {
      // Likewise, a new constant breaks a switch that covers them all.
      facts.add("has the constants " + Arrays.toString(type.getEnumConstants()));
    }
    Arrays.stream(type.getDeclaredConstructors())
        .filter(constructor -> isVisible(constructor.getModifiers()))
        .forEach(
            constructor ->
                facts.add(access(constructor.getModifiers()) + "new" + parameters(constructor)));
    Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
        .filter(
            method ->
                isVisible(method.getModifiers()) && !method.isSynthetic() && !isTheJdks(method))
        .forEach(method -> facts.add(describe(method, type)));
    Stream.concat(Arrays.stream(type.getFields()), Arrays.stream(type.getDeclaredFields()))
        .filter(field -> isVisible(field.getModifiers()))
        .forEach(field -> facts.add(describe(field)));
    return facts;
  }

  private static String describe(Method method, Class<?> owner) {
    boolean closed = isOpen(owner) && Modifier.isFinal(method.getModifiers());
    return access(method.getModifiers())
        + (closed ? "final " : "")
        + method.getName()
        + typeParameters(method.getTypeParameters())
        + parameters(method)
        + ": "
        + method.getGenericReturnType().getTypeName();
  }

  private static String describe(Field field) {
    return access(field.getModifiers())
        + (Modifier.isFinal(field.getModifiers()) ? "final " : "")
        + field.getName()
        + ": "
        + field.getGenericType().getTypeName();
  }

  private static void addSupertypes(Class<?> type, SortedSet<String> facts) {
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class && parent != Enum.class)
        .forEach(
            parent -> {
              if (isVisible(parent)) {
                facts.add("is a " + parent.getName());
              }
              addSupertypes(parent, facts);
            });
  }

  /** Methods that every object has, or that come from the JDK and change with its version. */
  private static boolean isTheJdks(Method method) {
    return method.getDeclaringClass().getPackageName().startsWith("java.")
        || (method.getDeclaringClass().isRecord()
            && method.getName().matches("equals|hashCode|toString"));
  }

  private static String parameters(Executable executable) {
    return "("
        + names(executable.getGenericParameterTypes())
        + (executable.isVarArgs() ? "..." : "")
        + ")"
        + (executable.getExceptionTypes().length == 0
            ? ""
            : " throws " + names(executable.getGenericExceptionTypes()));
  }

  private static String typeParameters(TypeVariable<?>[] variables) {
    return Arrays.stream(variables)
        .map(variable -> "<" + variable.getName() + " extends " + names(variable.getBounds()) + ">")
        .collect(Collectors.joining());
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }

  private static String access(int modifiers) {
    return (Modifier.isProtected(modifiers) ? "protected " : "")
        + (Modifier.isStatic(modifiers) ? "static " : "");
  }

  private static String kindOf(Class<?> type) {
    return type.isInterface()
        ? "interface"
        : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static boolean isOpen(Class<?> type) {
    return !type.isSealed() && !type.isEnum() && !Modifier.isFinal(type.getModifiers());
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
