// The API reference, drawn from the server's own openapi.json.

/** @import {Schema} from './schema.js' */
import {urlOf} from '../api.js';
import {byId, element, table} from '../dom.js';
import {layOut} from '../files/snippets.js';
import {describeSchema, prose} from './schema.js';

/** @typedef {{id: string, title: string, content: (Node | string)[]}} Entry */

/**
 * @param {Schema} api
 * @param {Schema} node
 * @returns {Schema}
 */
function resolve(api, node) {
  const path = /** @type {string | undefined} */ (node.$ref)?.split('/').slice(1);
  return path ? path.reduce((parent, key) => parent[key], api) : node;
}

/**
 * @param {string} summary
 * @param {unknown} value
 */
function example(summary, value) {
  return element('details', {}, element('summary', {}, summary),
    element('pre', {}, typeof value === 'string' ? value : layOut(value)));
}

/** @param {Record<string, Schema>} [content] By media type. */
function bodies(content = {}) {
  return Object.entries(content).flatMap(([type, media]) => {
    const block = describeSchema(media.schema);
    block.firstElementChild?.append(' as ', element('code', {}, type));
    return [
      block,
      ...Object.values(media.examples ?? {}).map(
        ({summary, value}) => example(`Example: ${summary}`, value)),
      media.example ? example('Example', media.example) : '',
    ];
  });
}

/**
 * @param {Schema} api
 * @param {Schema} operation
 */
function describeOperation(api, {summary, description, requestBody, parameters = [], responses}) {
  /** @type {Schema[]} */
  const all = parameters.map((/** @type {Schema} */ node) => resolve(api, node));
  const sent = all.filter((one) => one.in === 'header').map(({name}) => name);
  const query = all.filter((one) => one.in === 'query').map((one) => [
    element('code', {}, one.name), describeSchema({...one.schema, description: one.description})]);
  /** @param {string[]} names */
  const headers = (names) => (names.length === 0 ? '' : element('p', {class: 'hint'},
    element('a', {href: '#headers'}, 'Headers'), `: ${names.join(', ')}`));
  const answers = Object.entries(responses).map(([status, node]) => {
    const response = resolve(api, node);
    return [status, element('div', {}, ...prose(response.description),
      ...bodies(response.content), headers(Object.keys(response.headers ?? {})))];
  });
  return [
    ...prose(`${summary}. ${description ?? ''}`),
    requestBody ? element('h4', {}, 'Request') : '',
    ...bodies(requestBody?.content),
    query.length > 0 ? table(['Query parameter', 'Value'], query) : '',
    headers(sent),
    element('h4', {}, 'Answers'),
    table(['Status', 'Meaning'], answers),
  ];
}

/**
 * @param {Schema} api
 * @returns {Record<string, Entry[]>} By chapter.
 */
function chapters(api) {
  const {schemas, parameters, headers, securitySchemes} = api.components;
  /**
   * @param {Record<string, Schema>} named
   * @param {string} where
   */
  const rows = (named, where) => Object.entries(named).map(([name, {description}]) => [
    element('code', {}, name), where, element('div', {}, ...prose(description))]);
  return {
    Routes: Object.entries(api.paths).flatMap(([path, methods]) => Object.entries(methods).map(
      ([method, operation]) => ({
        id: operation.operationId,
        title: `${method.toUpperCase()} ${path}`,
        content: describeOperation(api, operation),
      }))),
    HTTP: [
      {id: 'token', title: 'Token', content: prose(securitySchemes.bearer.description)},
      {id: 'headers', title: 'Headers', content: [table(['Header', 'In', 'Meaning'],
        [...rows(parameters, 'request'), ...rows(headers, 'answer')])]},
    ],
    Schemas: Object.entries(schemas).map(
      ([name, schema]) => ({id: name, title: name, content: [describeSchema(schema)]})),
  };
}

const main = byId('reference');
try {
  const response = await fetch(urlOf('openapi.json'));
  if (!response.ok) throw new Error(`status ${response.status}`);
  const api = await response.json();
  main.prepend(element('h2', {}, `${api.info.title} ${api.info.version}`),
    ...prose(api.info.description));
  for (const [chapter, entries] of Object.entries(chapters(api))) {
    byId('contents').append(element('h2', {}, chapter),
      ...entries.map(({id, title}) => element('a', {href: `#${id}`}, title)));
    main.append(element('h2', {}, chapter), ...entries.map(({id, title, content}) => element(
      'section', {id, class: 'card'}, element('h3', {}, title), ...content)));
  }
  document.getElementById(location.hash.slice(1))?.scrollIntoView();
} catch (error) {
  main.append(element('p', {class: 'problem'}, `The description could not be read: ${error}`));
}
main.setAttribute('aria-busy', 'false');
