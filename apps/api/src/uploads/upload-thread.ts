import { parentPort, workerData } from 'node:worker_threads';
import { readUpload, type Upload } from './read-upload';

void readUpload(workerData as Upload).then((result) => parentPort?.postMessage(result));
