export { look } from './two-phase-commit';
