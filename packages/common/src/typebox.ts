export { Notification } from './definitions/notification.js';
export { HealthInsuranceInformation, InitialAssessment, Patient, Person } from './definitions/people.js';
export { Address, Coordinate, Location, MissionObject } from './definitions/place.js';
export { Acknowledgement, Completion } from './definitions/replies.js';
