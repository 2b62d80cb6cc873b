/** Words for a player's fault, which is the path of the node that blew up. */
export function describeFault(path: string): string {
  const where = path === '' ? 'The sound reaching the output' : `Node "${path.replaceAll('.', ' › ')}"`;
  return `${where} blew up to NaN or infinity. Those samples were silenced, and the state restarted.`;
}
