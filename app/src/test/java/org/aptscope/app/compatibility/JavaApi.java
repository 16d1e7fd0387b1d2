package org.aptscope.app.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public classes of a package and those below it, with their public members. */
final class JavaApi {
  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

  private JavaApi() {}

  static Set<String> entries(String root) {
    Set<String> entries = new TreeSet<>();
    for (JavaClass found :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(root)) {
      Class<?> type = found.reflect();
      if (!isPublic(type)) {
        continue;
      }
      String name = type.getName();
      entries.add(name);
      found.getAllRawInterfaces().forEach(one -> entries.add(name + " is " + one.getName()));
      found.getAllRawSuperclasses().stream()
          .filter(one -> !one.isEquivalentTo(Object.class))
          .forEach(one -> entries.add(name + " is " + one.getName()));
      for (Constructor<?> constructor : type.getConstructors()) {
        entries.add(name + " new" + parameters(constructor));
      }
      for (Field field : type.getFields()) {
        entries.add(name + " " + field.getName() + result(field, field.getGenericType()));
      }
      // Inherited methods count, so that one may move to a supertype.
      for (Method method : type.getMethods()) {
        if (method.getDeclaringClass().getName().startsWith("org.aptscope.")
            && !method.isSynthetic()
            && !OBJECT_METHODS.contains(method.getName())) {
          String signature = method.getName() + parameters(method);
          entries.add(name + " " + signature + result(method, method.getGenericReturnType()));
        }
      }
    }
    return entries;
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  private static String parameters(Executable executable) {
    return Stream.of(executable.getGenericParameterTypes())
        .map(Type::getTypeName)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static String result(Member member, Type type) {
    return ": " + (Modifier.isStatic(member.getModifiers()) ? "static " : "") + type.getTypeName();
  }
}
