export { refusal } from "@matroidal/io/internal";
