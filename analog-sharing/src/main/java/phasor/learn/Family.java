package phasor.learn;

import java.util.Arrays;
import java.util.List;
import phasor.family.CoxFamily;
import phasor.family.GammaFamily;
import phasor.family.LinearFamily;
import phasor.family.LogisticFamily;
import phasor.family.ModelFamily;
import phasor.family.PoissonFamily;
import phasor.family.SoftmaxFamily;

/**
 * The families that can be trained. A line here gives one its job type, its {@code --type} and its
 * card in the console. Stored models hold these names.
 */
public enum Family {
  LOGISTIC(new LogisticFamily()),
  SOFTMAX(new SoftmaxFamily()),
  LINEAR(new LinearFamily()),
  POISSON(new PoissonFamily()),
  GAMMA(new GammaFamily()),
  COX(new CoxFamily());

  private final ModelFamily definition;

  Family(ModelFamily definition) {
    this.definition = definition;
  }

  /** Those that users ask for. Softmax is what logistic regression makes of many classes. */
  public static List<Family> offered() {
    return Arrays.stream(values()).filter(family -> family != SOFTMAX).toList();
  }

  public ModelFamily definition() {
    return definition;
  }

  public String jobType() {
    return definition.name() + "-regression";
  }

  public boolean classifies() {
    return definition.classifies();
  }

  /** Each class's probability, or the expected values. */
  double[] predict(double[] scores) {
    return definition.predict(scores);
  }
}
