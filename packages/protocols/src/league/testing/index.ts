export { Classroom, ENVELOPE, listener, proper, properAnswer, result } from './classroom.ts';
