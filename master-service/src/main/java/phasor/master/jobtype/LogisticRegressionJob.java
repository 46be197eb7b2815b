package phasor.master.jobtype;

import java.util.List;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;
import phasor.learn.Labels;
import phasor.master.dataset.Dataset;
import phasor.master.http.ApiException;

/** Logistic regression, or softmax for more than two classes. */
@Component
record LogisticRegressionJob(Trainer trainer) implements TrainingJob {
  @Override
  public String name() {
    return "logistic-regression";
  }

  @Override
  public String summary() {
    return "Trains a classifier: logistic regression, or softmax for more than two classes.";
  }

  @Override
  public Labels labels(Dataset dataset) {
    List<String> classes = dataset.classes();
    int[] positions = dataset.classIndices();
    if (classes == null || positions == null) {
      throw ApiException.unprocessable(
          "The label of dataset %s has no classes: it is not words or at most 100 whole numbers."
                  .formatted(dataset.id())
              + " Choose another label, or use linear-regression.");
    }
    return Labels.ofClasses(positions, classes);
  }

  /** A test file may list its classes in another order, or hold only some. */
  @Override
  public Labels testLabels(Dataset test, Labels trained) {
    Labels own = labels(test);
    int[] positions = own.classes().stream().mapToInt(c -> find(c, trained.classes())).toArray();
    return Labels.ofClasses(
        IntStream.range(0, test.rows()).map(i -> positions[(int) own.values()[i]]).toArray(),
        trained.classes());
  }

  private static int find(String name, List<String> classes) {
    if (classes.contains(name)) {
      return classes.indexOf(name);
    }
    List<String> alike = classes.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw ApiException.unprocessable(
          "testDataset has the class %s, which the training data lacks."
                  .formatted(ApiException.quote(name))
              + " Upload it with classes= set to the training data's.");
    }
    return classes.indexOf(alike.get(0));
  }
}
