export const IN_ENGLISH = {
  operator: 'Operator',
  adminToken: 'Admin token',
  wrongToken: "That is not the admin token. It is in the data folder's admin-token file.",
  /** Whether to show a refusal's Chinese text, where it has one. */
  chinese: false,
};
