export { listSerialPorts } from "./list.ts";
export { openSerialPort } from "./port.ts";
