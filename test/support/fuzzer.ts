// The entry of a bundle in which a test has planted a bug.
export { boardSubject } from '../../src/board/subject';
export { failureOf, fuzz, shrink } from '../../src/sim/fuzz';
export { boardSchedule } from '../../src/sim/schedule';
