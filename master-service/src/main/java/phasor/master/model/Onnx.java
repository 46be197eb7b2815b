package phasor.master.model;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TypeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.Family;
import phasor.learn.LinearModel;
import phasor.table.source.SideColumn;
import tools.jackson.databind.json.JsonMapper;

/**
 * Writes a model as an ONNX graph whose outputs are named as in a {@link Prediction}. It computes
 * in doubles: floats near 1.7e9 are 128 apart, and would erase a column of timestamps.
 */
final class Onnx {
  private static final int IR_VERSION = 7;
  private static final int OPSET = 13;

  private final GraphProto.Builder graph = GraphProto.newBuilder();

  private Onnx() {}

  static byte[] of(Model model) {
    ModelProto.Builder file =
        ModelProto.newBuilder()
            .setIrVersion(IR_VERSION)
            .setProducerName("phasor")
            .setGraph(new Onnx().graph(model));
    file.addOpsetImportBuilder().setDomain("").setVersion(OPSET);
    file.addMetadataPropsBuilder()
        .setKey("features")
        .setValue(JsonMapper.shared().writeValueAsString(model.layout().names()));
    return file.build().toByteArray();
  }

  private GraphProto.Builder graph(Model model) {
    graph.setName(model.type());
    graph.addInput(rows("features", DataType.DOUBLE, model.layout().features().size()));
    List<String> classes = model.classes();
    if (classes != null) {
      scores(model, "scores");
      node("ArgMax", "likeliest", "scores")
          .addAttribute(attribute("axis", 1))
          .addAttribute(attribute("keepdims", 0));
      TensorProto.Builder names = constant("classes", DataType.STRING).addDims(classes.size());
      classes.forEach(name -> names.addStringData(ByteString.copyFromUtf8(name)));
      node("Gather", "labels", "classes", "likeliest");
      graph.addOutput(rows("labels", DataType.STRING));
      if (model.centers() == null) {
        node("Softmax", "probabilities", "scores");
        graph.addOutput(rows("probabilities", DataType.DOUBLE, classes.size()));
      }
      return graph;
    }
    String output = model.label() == null ? "matrix" : "values";
    if (model.parameters().family().definition().hasLogLink()) {
      scores(model, "scores");
      node("Exp", output, "scores");
    } else {
      scores(model, output);
    }
    return graph.addOutput(rows(output, DataType.DOUBLE, model.outputs()));
  }

  private void scores(Model model, String output) {
    LinearModel parameters = model.parameters();
    SimpleMatrix weights = new SimpleMatrix(parameters.coefficients()).transpose();
    SimpleMatrix intercepts = new SimpleMatrix(parameters.intercepts()).transpose();
    if (parameters.family() == Family.LOGISTIC) {
      // The softmax of (0, z) is (1 − sigmoid(z), sigmoid(z)).
      weights = weights.createLike().concatColumns(weights);
      intercepts = intercepts.createLike().concatColumns(intercepts);
    }
    matrix("weights", weights);
    matrix("intercepts", intercepts);
    Set<SideColumn> shifts = model.offsetColumns().keySet();
    String constants = "intercepts";
    if (!shifts.isEmpty()) {
      // An offset moves the last score: the only one, or that of the second class.
      SimpleMatrix last = intercepts.createLike();
      last.set(last.getNumCols() - 1, 1);
      matrix("last", last);
    }
    for (SideColumn role : shifts) {
      String shift = role.option();
      graph.addInput(rows(shift, DataType.DOUBLE, 1));
      if (role == SideColumn.EXPOSURE) {
        node("Log", "log_exposure", shift);
        shift = "log_exposure";
      }
      node("Gemm", "with_" + shift, shift, "last", constants);
      constants = "with_" + shift;
    }
    node("Gemm", output, "features", "weights", constants);
  }

  private void matrix(String name, SimpleMatrix values) {
    TensorProto.Builder tensor =
        constant(name, DataType.DOUBLE).addDims(values.getNumRows()).addDims(values.getNumCols());
    Arrays.stream(values.toArray2()).flatMapToDouble(Arrays::stream).forEach(tensor::addDoubleData);
  }

  private TensorProto.Builder constant(String name, DataType type) {
    return graph.addInitializerBuilder().setName(name).setDataType(type.getNumber());
  }

  private NodeProto.Builder node(String operator, String output, String... inputs) {
    return graph
        .addNodeBuilder()
        .setOpType(operator)
        .addAllInput(List.of(inputs))
        .addOutput(output);
  }

  private static AttributeProto.Builder attribute(String name, int value) {
    return AttributeProto.newBuilder()
        .setName(name)
        .setType(AttributeProto.AttributeType.INT)
        .setI(value);
  }

  /** A tensor with any number of rows, and then these dimensions. */
  private static ValueInfoProto.Builder rows(String name, DataType type, int... dimensions) {
    ValueInfoProto.Builder value = ValueInfoProto.newBuilder().setName(name);
    TypeProto.Tensor.Builder tensor = value.getTypeBuilder().getTensorTypeBuilder();
    tensor.setElemType(type.getNumber()).getShapeBuilder().addDimBuilder().setDimParam("rows");
    for (int size : dimensions) {
      tensor.getShapeBuilder().addDimBuilder().setDimValue(size);
    }
    return value;
  }
}
