export { look } from './paxos';
