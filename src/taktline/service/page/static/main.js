// Ties the page's parts together. Each part shows the open scenario, and changes it only through scenarios.js.

import { setUpBoard, showBoard } from "./board/board.js";
import { showComparison } from "./comparison/comparison.js";
import { byId } from "./dom.js";
import { setUpDownloads, showDownloads } from "./downloads.js";
import { setUpAddress, showAddress } from "./jobs/address.js";
import { isRunning, setUpSolving, showSolving } from "./jobs/solving.js";
import { showJob } from "./jobs/status.js";
import { setUpKey } from "./key.js";
import { showReport } from "./report.js";
import * as scenarios from "./scenarios.js";
import { setUpSettings, showSettings } from "./settings/settings.js";
import { setUpSource } from "./source/source.js";
import { setUpTabs, showTabs } from "./tabs.js";
import { showTasks } from "./tasks/tasks.js";
import { setUpViews, viewOf } from "./views.js";

const VIEWS = { board: [showDownloads, showReport], tasks: [showTasks], comparison: [showComparison] };

function show(scenario) {
  byId("welcome").hidden = Boolean(scenario);
  byId("bench").hidden = !scenario;
  showSettings(scenario);
  showAddress(scenario);
  if (!scenario) return;
  // A job's answer would overwrite what is changed meanwhile.
  for (const id of ["settings", "tasks", "editor"]) byId(id).inert = isRunning(scenario);
  for (const part of [showTabs, ...VIEWS[viewOf(scenario)], showJob, showSolving, showBoard]) part(scenario);
}

for (const setUp of [setUpKey, setUpSource, setUpSettings, setUpTabs, setUpBoard, setUpDownloads]) setUp();
setUpViews(() => show(scenarios.current()));
scenarios.subscribe(show);
setUpSolving();
setUpAddress();
show(scenarios.current());
