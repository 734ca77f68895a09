export const REPOSITORY = 'https://github.com/PMeV-EFUL/ucri2.git';

/** The commit of the released versions: tag v2.0.0. */
export const RELEASE_COMMIT = 'a6bfa2c92702110c1c3eec8f62d9d9d2322bda61';

/** Upstream edited "0.1" in place and then deleted it, so each draft has its own commit, for good. */
export const DRAFT_COMMITS: Record<string, string> = {
  'incident_transfer_with_patient/0.1': 'a9a160fd75b669140c97285cbbbe3796b62074ac',
  'patient_transfer/0.1': 'a86fd1964e84db62aef286c65d9ec7a0e9734488',
  'patient_transport/0.1': '7f034fa9454b3422921f1123b48f63f917ae3562',
};

/** An earlier revision of a draft, whose examples `upgrade` must read too. */
export const SUPERSEDED = {
  version: 'patient_transfer/0.1',
  commit: 'b731032a3073807d8147e427a7db8b67248e1c80',
};
