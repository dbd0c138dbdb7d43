export type { Answer } from "./answers";
export { API_ROOT, ApiError, type Page, request, send, signInAddress, type Trouble } from "./client";
export { ME_QUERY, type Me, type Role, roleAllows, useMe } from "./me";
export { notify, notifyError, notifyRefusal } from "./notify";
