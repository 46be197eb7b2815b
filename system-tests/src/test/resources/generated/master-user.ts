// Uses a generated client of the master, and prints what it saw as JSON.
import { Configuration, DatasetsApi, JobsApi, ProblemFromJSON, ResponseError } from "./index";

declare const process: { env: Record<string, string> };

async function main(): Promise<void> {
  const settings = new Configuration({
    basePath: process.env.PHASOR_URL,
    accessToken: process.env.PHASOR_TOKEN,
  });
  const datasets = new DatasetsApi(settings);
  const jobs = new JobsApi(settings);

  const file = new Blob(["x,y\n0,1\n1,3\n2,5\n"]);
  const { id: dataset = "" } = await datasets.uploadDataset({ file, label: "y" });
  const { id = "" } = await jobs.submitJob({ jobRequest: { type: "linear-regression", dataset } });
  while (!(await jobs.getJob({ id, wait: 30 })).finishedAt);
  const slope: number | undefined = (await jobs.getJobResult({ id })).coefficients?.[0][0];
  const code: string | undefined = await datasets.uploadDataset({ file, label: "z" }).then(
    () => undefined,
    async (refusal: ResponseError) => ProblemFromJSON(await refusal.response.json()).code,
  );
  console.log(JSON.stringify({ slope, code }));
}

main();
