import type { Library, Meanings } from "./library.js";

const client: Meanings = { requestKeepingClient: [/^(?!isAxiosError$|isCancel$)/] };

export const axios: Library = {
  modules: { axios: client, "@nestjs/axios": client },
  methods: { requestKeepingClient: ["request", "get", "delete", "head", "post", "put", "patch", "postForm"] },
};
