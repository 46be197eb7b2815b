package phasor.system;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import phasor.cluster.Installation;
import phasor.cluster.Role;
import phasor.share.Operation;

/** Modules follow the trust boundary, and packages depend one way. */
class ArchitectureTest {
  private static final Map<String, String> MODULES =
      Map.of(
          "shared-model",
          "share kernel noise wire credential study.key study.plan study.envelope",
          "analog-sharing",
          "matrix scheme plan learn family inference study.total study.analysis",
          "tables",
          "table",
          "client",
          "client",
          "compute-service",
          "node",
          "master-service",
          "master",
          "cli",
          "cli cluster owner");

  /** From the top down. A package may use its own layer and those below. */
  private static final List<String> MASTER_LAYERS =
      List.of(
          "console jobtype study",
          "model",
          "job",
          "dataset",
          "sharing",
          "party profile",
          "audit security vault",
          "database http");

  /** From the top down, within {@code phasor.master.sharing}, whose own classes are the lowest. */
  private static final List<String> SHARING_LAYERS =
      List.of("session", "sharesonly", "round", "placement", "ledger");

  private static final List<String> TABLE_LAYERS = List.of("format", "source", "spool");

  private static JavaClasses product;

  @BeforeAll
  static void read() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    product =
        new ClassFileImporter()
            .importPaths(MODULES.keySet().stream().map(ArchitectureTest::compiled).toList());
  }

  private static Path compiled(String module) {
    return Clusters.ROOT.resolve(module + "/target/classes");
  }

  private static String[] packages(String prefix, Stream<String> groups) {
    return groups
        .flatMap(group -> Arrays.stream(group.split(" ")))
        .map(name -> prefix + name + "..")
        .toArray(String[]::new);
  }

  private static String[] of(String... modules) {
    return packages("phasor.", Stream.of(modules).map(MODULES::get));
  }

  private static void usesOfPhasorOnly(String[] user, String... allowed) {
    noClasses()
        .that()
        .resideInAnyPackage(user)
        .should()
        .dependOnClassesThat(
            resideInAPackage("phasor..")
                .and(resideOutsideOfPackages(user))
                .and(resideOutsideOfPackages(allowed)))
        .check(product);
  }

  @Test
  void eachModuleHoldsOnlyItsOwnPackages() {
    for (JavaClass type : product) {
      Path file = Path.of(type.getSource().orElseThrow().getUri());
      String module = Clusters.ROOT.relativize(file).getName(0).toString();
      assertThat(resideInAnyPackage(of(module)).test(type))
          .as("%s belongs in %s", type, module)
          .isTrue();
    }
  }

  @Test
  void modulesDependAsTheTrustBoundaryAllows() {
    usesOfPhasorOnly(of("shared-model"));
    usesOfPhasorOnly(of("analog-sharing"), of("shared-model"));
    usesOfPhasorOnly(of("compute-service"), of("shared-model"));
    usesOfPhasorOnly(of("tables"), "phasor.matrix");
    usesOfPhasorOnly(of("master-service"), of("shared-model", "analog-sharing", "tables"));
    usesOfPhasorOnly(
        of("cli"),
        "phasor.learn",
        "phasor.family",
        "phasor.matrix",
        "phasor.table..",
        "phasor.client",
        "phasor.study..",
        "phasor.share");
  }

  @Test
  void theClientAndTheLocalClusterEachStandAlone() {
    usesOfPhasorOnly(new String[] {"phasor.client"});
    usesOfPhasorOnly(new String[] {"phasor.cluster"});
  }

  @Test
  void onlyOneRouteOfTheNodeCanOpenAnEnvelope() {
    assertThat(usersOf("phasor.study.key.PartySecret"))
        .contains("EnvelopeAdder")
        // The demo reads a key of its own temporary cluster, to show what a party saw.
        .isSubsetOf("StudyKeyFile", "StudySumController", "EnvelopeAdder", "StudyDemo");
    assertThat(usersOf("phasor.study.envelope.EnvelopeAdder")).containsOnly("StudySumController");
  }

  private static List<String> usersOf(String name) {
    return product.get(name).getDirectDependenciesToSelf().stream()
        .map(use -> use.getOriginClass().getSimpleName())
        .toList();
  }

  @Test
  void theNodesJarHoldsNoDecoderAndNoDatabase() throws IOException {
    try (JarFile jar = new JarFile(Installation.jar(Role.NODE).toFile())) {
      List<String> names = jar.stream().map(JarEntry::getName).toList();
      assertThat(names)
          .anyMatch(name -> name.startsWith("BOOT-INF/lib/shared-model"))
          .noneMatch(
              name ->
                  name.matches(
                      "(?i)BOOT-INF/lib/.*(analog-sharing|master-service|postgres|jdbc|hibernate-core|hikari|flyway|jpa).*"));
    }
  }

  @Test
  void theMathematicsKnowsNoSpringNoFilesAndNoNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage(of("shared-model", "analog-sharing"))
        .and()
        .resideOutsideOfPackage("phasor.credential")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.springframework..", "jakarta..", "java.net..", "java.nio.file..", "java.sql..")
        .check(product);
  }

  @Test
  void learnersSeeNoShare() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "phasor.learn..", "phasor.family..", "phasor.inference..", "phasor.matrix")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "phasor.scheme..",
                    "phasor.share..",
                    "phasor.kernel..",
                    "phasor.noise..",
                    "phasor.wire..")
                // A learner names the operations that it will ask for, so that they can be planned.
                .and(not(type(Operation.class))))
        .check(product);
  }

  @Test
  void theVectorApiStaysInTheKernel() {
    noClasses()
        .that(resideOutsideOfPackage("phasor.kernel"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector..")
        .check(product);
  }

  @Test
  void theMastersPackagesDependDownward() {
    classes()
        .that()
        .resideInAPackage("phasor.master.*..")
        .should()
        .resideInAnyPackage(packages("phasor.master.", MASTER_LAYERS.stream()))
        .because("a new package needs a place among the layers")
        .check(product);
    dependDownward("phasor.master.", MASTER_LAYERS);
  }

  private static void dependDownward(String prefix, List<String> layers) {
    for (int layer = 1; layer < layers.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(prefix, Stream.of(layers.get(layer))))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(prefix, layers.stream().limit(layer)))
          .check(product);
    }
  }

  @Test
  void sharingDependsDownward() {
    dependDownward("phasor.master.sharing.", SHARING_LAYERS);
    String[] layers = packages("phasor.master.sharing.", SHARING_LAYERS.stream());
    classes()
        .that()
        .resideInAPackage("phasor.master.sharing.*..")
        .should()
        .resideInAnyPackage(layers)
        .check(product);
    noClasses()
        .that()
        .resideInAPackage("phasor.master.sharing")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(layers)
        .check(product);
  }

  @Test
  void tablesDependDownward() {
    dependDownward("phasor.table.", TABLE_LAYERS);
    noClasses()
        .that()
        .resideInAPackage("phasor.table.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("phasor.table")
        .check(product);
  }

  /** The outermost classes of a package tree that any class outside it uses. */
  private static List<String> usedFromOutside(String tree) {
    return product.stream()
        .filter(resideOutsideOfPackage(tree))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(use -> use.getTargetClass().getBaseComponentType())
        .filter(resideInAPackage(tree))
        .map(type -> type.getName().replaceAll(".*\\.|\\$.*", ""))
        .distinct()
        .toList();
  }

  @Test
  void sharingIsEnteredThroughAFewClasses() {
    assertThat(usedFromOutside("phasor.master.sharing.."))
        .containsOnly(
            "SharingService",
            "SharingSession",
            "ShareSampleService",
            "SharesOnlyService",
            "PrivacyLedger",
            "ShareableTable");
  }

  @Test
  void readersAreReachedOnlyThroughAnUpload() {
    noClasses()
        .that(resideOutsideOfPackage("phasor.table.."))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("phasor.table.format..")
        .check(product);
    assertThat(usedFromOutside("phasor.table.."))
        .doesNotContain("UploadedFile", "Spool", "DecimalMark", "TextEncoding");
  }

  @Test
  void tablesAndTheClientKnowNoSpring() {
    noClasses()
        .that()
        .resideInAnyPackage(of("tables", "client"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.springframework..", "jakarta..")
        .check(product);
  }

  @Test
  void theClientNeedsOnlyJackson() {
    classes()
        .that()
        .resideInAPackage("phasor.client")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "phasor.client",
            "java..",
            "javax..",
            "tools.jackson..",
            "com.fasterxml.jackson.annotation",
            "org.jspecify..")
        .check(product);
  }

  @Test
  void outsideTheClientAClassNameIsUsedOnce() {
    assertThat(
            product.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(resideOutsideOfPackage("phasor.client"))
                .map(JavaClass::getSimpleName)
                // Each service needs a BadSetting of its own, since the two have no Spring module
                // in common.
                .filter(name -> !List.of("package-info", "BadSetting").contains(name)))
        .doesNotHaveDuplicates();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("phasor.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void packagesAreNamedForFeaturesAndStateTheirNullness() {
    noClasses()
        .should()
        .resideInAnyPackage("..service..", "..dto..", "..impl..", "..util..")
        .check(product);
    assertThat(product.stream().map(JavaClass::getPackage).distinct())
        .allMatch(found -> found.isAnnotatedWith(NullMarked.class), "is @NullMarked");
  }
}
