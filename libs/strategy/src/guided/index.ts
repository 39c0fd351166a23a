export { asListed as guided } from '../as-listed';
export { shareInListedOrder as guidedSharing } from '../sharing';
