import { callerOf } from '../../testing/gateway/contract.js';
import { startWorkbench } from '../../testing/workbench.js';

/** `ucri2 workbench --gateway`. `page` calls the control room on the other side. */
export async function workbenchWithGateway() {
  const workbench = await startWorkbench(['--gateway', '--gateway-port', '0']);
  const page = callerOf({ url: new URL('/api', workbench.url).href, token: workbench.token });
  return { ...workbench, page, own: callerOf(workbench.gateway) };
}
