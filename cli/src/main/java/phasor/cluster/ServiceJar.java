package phasor.cluster;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/**
 * A service's executable jar, unpacked: it starts faster so, and a rebuild does not pull it from
 * under a running process. The libraries stand apart from Phasor's own code, so that a {@link
 * ClassArchive} of them outlives a rebuild.
 *
 * @param libraries a jar whose manifest lists the libraries beside it
 * @param own a folder with the jars of Phasor's own code
 */
record ServiceJar(Role role, Path libraries, Path own, String mainClass) {
  private static final String CLASSES = "BOOT-INF/classes/";
  private static final String LIB = "BOOT-INF/lib/";
  private static final String INDEX = "libraries.jar";
  private static final String SERVICE = "service.jar";

  static ServiceJar unpack(Role role, Cache cache) throws IOException {
    Path path = Installation.jar(role);
    try (JarFile jar = new JarFile(path.toFile())) {
      String mainClass = jar.getManifest().getMainAttributes().getValue("Start-Class");
      if (mainClass == null) {
        throw new ClusterException(path + " is only half built. Build it with `mvn package`.");
      }
      List<JarEntry> libraries = jar.stream().filter(ServiceJar::isLibrary).toList();
      String shared = role.module() + "-libraries-" + fingerprint(libraries);
      String own = role.module() + "-" + PrivateFiles.digest(path.toString());
      return new ServiceJar(
          role,
          cache.get(shared, "1", to -> copyLibraries(jar, libraries, to)).resolve(INDEX),
          cache.get(own, fingerprint(jar.stream().toList()), to -> copyOwnCode(jar, to)),
          mainClass);
    }
  }

  /** The jar with the service's own classes. */
  Path service() {
    return own.resolve(SERVICE);
  }

  /** The arguments that make {@code java} run the service. */
  List<String> arguments() {
    return List.of("-cp", libraries + ":" + own + "/*", mainClass);
  }

  private static boolean isOwnModule(JarEntry entry) {
    return entry.getName().matches(LIB + "(shared-model|analog-sharing|tables)-.*");
  }

  private static boolean isLibrary(JarEntry entry) {
    return entry.getName().startsWith(LIB) && !entry.isDirectory() && !isOwnModule(entry);
  }

  private static String fingerprint(List<JarEntry> entries) {
    return PrivateFiles.digest(
        entries.stream().map(e -> e.getName() + " " + e.getCrc()).collect(joining()));
  }

  private static void copyLibraries(JarFile jar, List<JarEntry> libraries, Path folder)
      throws IOException {
    for (JarEntry library : libraries) {
      copy(jar, library, folder);
      unsign(folder.resolve(fileName(library)));
    }
    Manifest index = new Manifest();
    index.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    index
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            libraries.stream().map(ServiceJar::fileName).collect(joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve(INDEX)), index).close();
  }

  /**
   * Java checks a signed jar at each start, and keeps its classes out of class archives. It accepts
   * any signer on the class path, so the check guards nothing.
   */
  private static void unsign(Path library) throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(library)) {
      Path meta = zip.getPath("META-INF");
      if (Files.isDirectory(meta)) {
        try (Stream<Path> files = Files.list(meta)) {
          for (Path file :
              files.filter(f -> f.toString().matches(".*\\.(SF|DSA|RSA|EC)")).toList()) {
            Files.delete(file);
          }
        }
      }
    }
  }

  private static void copyOwnCode(JarFile jar, Path folder) throws IOException {
    Set<String> written = new HashSet<>(Set.of(""));
    try (var out = new JarOutputStream(Files.newOutputStream(folder.resolve(SERVICE)))) {
      for (JarEntry entry : jar.stream().toList()) {
        String name = entry.getName().replaceFirst("^" + CLASSES, "");
        if (isOwnModule(entry)) {
          copy(jar, entry, folder);
        } else if (isServiceContent(entry.getName()) && written.add(name)) {
          out.putNextEntry(new JarEntry(name));
          try (InputStream in = jar.getInputStream(entry)) {
            in.transferTo(out);
          }
        }
      }
    }
  }

  /** Spring Boot leaves META-INF at the top, and adds its own loader's file system to it. */
  private static boolean isServiceContent(String name) {
    return name.startsWith(CLASSES)
        || (name.startsWith("META-INF/") && !name.endsWith("FileSystemProvider"));
  }

  private static void copy(JarFile jar, JarEntry nested, Path folder) throws IOException {
    try (InputStream in = jar.getInputStream(nested)) {
      Files.copy(in, folder.resolve(fileName(nested)));
    }
  }

  private static String fileName(JarEntry nested) {
    return nested.getName().substring(LIB.length());
  }
}
