package dev.heddle.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestMojoTest {
  @TempDir File folder;

  private TestMojo mojo(File testClasses) {
    TestMojo mojo = new TestMojo();
    mojo.classpath = List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    mojo.testClasses = testClasses;
    mojo.basedir = folder;
    mojo.reports = new File(folder, "reports");
    mojo.time = "2m";
    return mojo;
  }

  @Test
  void violationFailsTheBuild() {
    TestMojo mojo = mojo(new File("target/test-classes"));
    mojo.tests = List.of("com.example");
    assertThatThrownBy(mojo::execute).isInstanceOf(MojoFailureException.class);
    assertThat(new File(mojo.reports, "TEST-com.example.RacySample.xml"))
        .content()
        .contains("failures=\"1\"");
  }

  @Test
  void moduleWithoutTestsIsLeftAlone() throws Exception {
    TestMojo mojo = mojo(new File(folder, "missing"));
    mojo.execute();
    assertThat(mojo.reports).doesNotExist();
  }
}
