import type { Library, PackageError } from "./library.js";

/** The `error` in the response of each subclass of `HttpException`. The class is named after it. */
const descriptions = [
  "Bad Gateway",
  "Bad Request",
  "Conflict",
  "Forbidden",
  "Gateway Timeout",
  "Gone",
  "Internal Server Error",
  "Method Not Allowed",
  "Misdirected",
  "Not Acceptable",
  "Not Found",
  "Not Implemented",
  "Payload Too Large",
  "Precondition Failed",
  "Request Timeout",
  "Service Unavailable",
  "Unauthorized",
  "Unprocessable Entity",
  "Unsupported Media Type",
];

const common = { package: "@nestjs/common", message: { index: 0 } };

const subclass = (name: string, text: string): PackageError => ({
  ...common,
  name,
  cause: { index: 1, key: "cause", displaces: { key: "description", text } },
});

export const nestjs: Library = {
  names: { listenerDecorator: [/^On[A-Z]\w*$/, "Cron", "Interval", "EventPattern"] },
  errorClasses: [
    { ...common, name: "HttpException", cause: { index: 2, key: "cause", follows: 2 } },
    ...descriptions.map((text) => subclass(`${text.replaceAll(" ", "")}Exception`, text)),
    subclass("HttpVersionNotSupportedException", "HTTP Version Not Supported"),
    subclass("ImATeapotException", "I'm a teapot"),
  ],
};
