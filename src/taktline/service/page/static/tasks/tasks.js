import { showPreview } from "./preview.js";

export const showTasks = ({ problem, name }) => showPreview({ problem, origin: name });
