// Uses a generated client of a node, and prints what it saw as JSON.
import { Configuration, EvaluationApi } from "./index";

declare const process: { env: Record<string, string> };

new EvaluationApi(
  new Configuration({ basePath: process.env.PHASOR_URL, accessToken: process.env.PHASOR_TOKEN }),
)
  .evaluate({
    evaluation: {
      operation: "polynomial",
      share: { real: [[0.5, 2]] },
      operand: { real: [[1, 0, 2]] },
    },
  })
  .then((result) => console.log(JSON.stringify({ values: result.real })));
