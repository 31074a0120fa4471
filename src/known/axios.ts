import type { Library, NamesByRole } from "./library.js";

const client: NamesByRole = {
  requestKeepingClient: [/^(?!isAxiosError$|isCancel$)/],
  hasSerializableErrors: [/^(?!is)/],
};

export const axios: Library = {
  modules: { axios: client, "@nestjs/axios": client },
  names: { addsInterceptor: [/(?:^|\.)interceptors\.(?:request|response)\.use$/] },
  methods: { requestKeepingClient: ["request", "get", "delete", "head", "post", "put", "patch", "postForm"] },
};
